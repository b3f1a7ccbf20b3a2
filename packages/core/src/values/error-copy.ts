// How an error looks as data: its type, message and stack, its own fields, and the errors that led to it.
import { CredentialMask, Reach } from './credential-mask';
import { type Data, dataToText, type Fields, freeKey, type Mask, setOwn } from './data';
import { isError, jsonOf, messageOf, tagOf } from './kinds';
import { replacementOf } from './replacement';

/** The serialiser's walk, which copies an error's parts within the limits of the whole value. */
export interface Copier {
  copy(value: unknown, mask: Mask | undefined): Data | undefined;
  member(source: Fields, key: string, mask: Mask | undefined): Data | undefined;
  text(text: string, mask: Mask | undefined): string;
}

const STANDARD_PARTS = new Set(['name', 'message', 'stack', 'cause', 'errors']);
const URLS_ONLY = new CredentialMask(undefined, Reach.URLS);

function typeOf(error: Error): string {
  // A subclass often leaves `name` as it inherited it.
  const className: unknown = error.constructor?.name;
  return String(error.name === 'Error' && typeof className === 'string' && className ? className : error.name);
}

function addPart(copier: Copier, copy: Record<string, Data>, source: Fields, key: string, mask: Mask): void {
  const value = copier.member(source, key, mask);
  if (value === undefined) return;
  const name = freeKey(copier.text(key, mask), (taken) => Object.hasOwn(copy, taken));
  setOwn(copy, name, value);
}

/** Who has the error's `cause` or `errors` to show. `toJSON` can leave out such a field, unless it holds errors. */
function holderOf(key: 'cause' | 'errors', fields: Fields, error: Fields): Fields | undefined {
  if (key in fields) return fields;
  return key in error && [error[key]].flat().every(isError) ? error : undefined;
}

/** A serializer or a `toJSON` decides an error's own fields. Only a serializer can replace its message and stack. */
export function copyError(copier: Copier, error: Error, rules: Mask | undefined): Data | undefined {
  const source = error as unknown as Fields;
  let mask = rules ? new CredentialMask(rules, Reach.URLS) : URLS_ONLY;
  let fields: Fields;
  let isReplaced = false;
  try {
    const replacement = replacementOf(error);
    isReplaced = replacement !== error;
    const given = isReplaced ? replacement : jsonOf(error);
    const isRecord = given === error || tagOf(given) === 'Object';
    if (isReplaced && !isRecord) return copier.copy(given, mask);
    fields = isRecord ? (given as Fields) : { value: given };
  } catch (failure) {
    fields = { value: `[Unreadable: ${messageOf(failure)}]` };
  }
  const keys = Object.keys(fields);
  if (keys.includes('headers')) mask = new CredentialMask(mask, Reach.MESSAGE);

  const message = copier.member(isReplaced && 'message' in fields ? fields : source, 'message', mask);
  const stack = copier.member(isReplaced && 'stack' in fields ? fields : source, 'stack', mask);
  const copy: Record<string, Data> = { type: typeOf(error), message: dataToText(message ?? '') };
  if (stack !== undefined) copy.stack = dataToText(stack);
  for (const key of keys) {
    const repeatsType = key === 'type' && fields !== source && fields.type === copy.type;
    if (!STANDARD_PARTS.has(key) && !repeatsType) addPart(copier, copy, fields, key, mask);
  }
  const withCause = holderOf('cause', fields, source);
  if (withCause) addPart(copier, copy, withCause, 'cause', mask);
  const withErrors = holderOf('errors', fields, source);
  if (withErrors) addPart(copier, copy, withErrors, 'errors', mask);
  mask.finish(copy, error);
  return copy;
}
