import { isCredentialName, maskUrls, REDACTED } from './credentials';
import type { Data, Mask } from './data';
import { holdsEntries, isOrdinary, tagOf } from './kinds';

/**
 * How much is masked, from the least to the most:
 * - `URLS`: the credentials in URLs, as in an error or in what a serializer returns;
 * - `MESSAGE`: also the parts of a request or a response that are nothing but credentials;
 * - `BODY`: also whatever has a credential's name, except the `code` that says what went wrong;
 * - `NAMES`: also `code`, as in a query.
 */
export const Reach = { URLS: 0, MESSAGE: 1, BODY: 2, NAMES: 3 } as const;

const WHOLLY_SECRET = /^(auth|password|passphrase|pfx|rawHeaders|_header)$/;
const NAMED_VALUES = /^(headers?|trailers|params|query|searchParams|cookies)$/;
const BODIES = /^(data|body|json|form)$/;
const JSON_MEMBER = /"([\w.-]+)"\s*:\s*"[^"\\]*(?:\\.[^"\\]*)*"?/g;
const WITH_SCHEME = /\bbearer [\w.~+/=-]{6,}|^basic [\w+/]+=*$/gi;

/** Masks credentials without being configured, on top of the configured rules. */
export class CredentialMask implements Mask {
  readonly readsText = true;
  readonly sparesNumbers: boolean;
  readonly #rules: Mask | undefined;
  readonly #reach: number;

  /** If `mask` is a CredentialMask too, the greater of the two reaches applies. */
  constructor(mask: Mask | undefined, reach: number) {
    const isStacked = mask instanceof CredentialMask;
    this.#rules = isStacked ? mask.#rules : mask;
    this.#reach = isStacked ? Math.max(mask.#reach, reach) : reach;
    this.sparesNumbers = !mask?.readsText || mask.sparesNumbers === true;
  }

  under(key: string | number): Mask | string {
    const rules = this.#rules?.under(key);
    if (typeof rules === 'string') return rules;
    const name = String(key);
    let reach = this.#reach;
    // Node's parser puts the bytes of the request that it refused on its error.
    if (name === 'rawPacket' || (reach >= Reach.MESSAGE && WHOLLY_SECRET.test(name))) return REDACTED;
    if (this.#isSecret(name)) return REDACTED;
    if (reach === Reach.MESSAGE) reach = NAMED_VALUES.test(name) ? Reach.NAMES : BODIES.test(name) ? Reach.BODY : reach;
    return rules === this.#rules && reach === this.#reach ? this : new CredentialMask(rules, reach);
  }

  text(text: string): string {
    const masked = this.#rules ? this.#rules.text(text) : text;
    if (this.#reach < Reach.BODY) return maskUrls(masked);
    // In a header or a body, text may be JSON, a query without its `?`, or a Bearer token under an unlisted name.
    const bare = masked
      .replace(JSON_MEMBER, (whole, name: string) => (this.#isSecret(name) ? `"${name}":"${REDACTED}"` : whole))
      .replace(WITH_SCHEME, REDACTED);
    return maskUrls(`?${bare}`).slice(1);
  }

  finish(copy: Record<string, Data>, source: object): void {
    this.#rules?.finish?.(copy, source);
  }

  #isSecret(name: string): boolean {
    return this.#reach >= Reach.BODY && isCredentialName(name) && (this.#reach === Reach.NAMES || name !== 'code');
  }
}

/** An own property's value, without calling a getter. */
function ownValue(holder: object, key: string): unknown {
  return Object.getOwnPropertyDescriptor(holder, key)?.value;
}

/** `mask`, extended to the credentials that a value of this type may hold. */
export function maskFor(value: unknown, mask: Mask | undefined): Mask | undefined {
  if (typeof value !== 'object' || value === null) return mask;
  // `headers` as an array are the column names of a table, not HTTP's.
  if ('headers' in value && !Array.isArray(ownValue(value, 'headers'))) return new CredentialMask(mask, Reach.MESSAGE);
  const tag = tagOf(value);
  if (tag === 'URL') return new CredentialMask(mask, Reach.URLS);
  return tag.endsWith('Headers') || holdsEntries(value) ? new CredentialMask(mask, Reach.NAMES) : mask;
}

/** Whether a plain object has an instance where a request or a response would have one. */
export function holdsLiveObject(record: object): boolean {
  return ['headers', 'request', 'url', 'body'].some((key) => {
    const part = ownValue(record, key);
    try {
      return typeof part === 'object' && part !== null && !('length' in part) && !isOrdinary(part);
    } catch {
      return false;
    }
  });
}
