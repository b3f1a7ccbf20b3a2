// When two objects in one call have the same key, the later value is the field, and the earlier joins the message.
import { CredentialMask, Reach } from '../values/credential-mask';
import type { Data, Fields, Mask } from '../values/data';
import { isOrdinary } from '../values/kinds';
import { toDataRecord, toText } from '../values/serialiser';

/** The JSON of what programs put in place of a secret: nothing at all, or a value with `***` or `[hidden]` in it. */
const HIDES =
  /^(?:null|""|\{\}|\[\])$|\*\*|"\*"|xxx|•|redact|censor|"\W?(?:masked|omitted)|[[<(](?:hidden|filtered|secret|removed)/i;

/** A quick test that rules out most calls. */
export function mayReplace(later: object, earlier: Fields): boolean {
  return !isOrdinary(later) || Object.keys(later).some((key) => Object.hasOwn(earlier, key));
}

function isWorthShowing(before: Data, after: Data | undefined): boolean {
  const json = JSON.stringify(after ?? null);
  return json !== JSON.stringify(before) && !HIDES.test(json);
}

/**
 * The fields of `earlier` that have another value in `merged`, as text to add to the message. Fields in front of the
 * message are defaults, and are shown only if all are replaced.
 *
 * The caller may have replaced a value in order to hide it. So credentials are masked even without a Redaction, and a
 * value that gave way to nothing, or to something like `***`, is left out.
 */
export function replacedText(earlier: Fields, merged: Fields, areDefaults: boolean, mask: Mask | undefined): string {
  const before = Object.entries(toDataRecord(earlier));
  const after = toDataRecord(merged);
  const replaced = before.filter(([key, value]) => isWorthShowing(value, after[key]));
  if (replaced.length === 0 || (areDefaults && replaced.length < before.length)) return '';
  return ` ${toText(Object.fromEntries(replaced), new CredentialMask(mask, Reach.BODY))}`;
}
