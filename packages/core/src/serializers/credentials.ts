import { isCredentialName, maskUrls, REDACTED } from '../values/credentials';

/** Changes to the list of names that count as credentials. */
export interface CredentialNames {
  /** Further headers and query parameters to mask, in any letter case. */
  readonly mask?: readonly string[];
  /** Headers and query parameters to show although their names look like credentials. */
  readonly unmask?: readonly string[];
}

/** Masks the credentials that HTTP messages carry, by the same names as the built-in serializers. */
export class Credentials {
  readonly #verdicts: ReadonlyMap<string, boolean>;

  /** Starts from the built-in list of names. */
  constructor({ mask = [], unmask = [] }: CredentialNames = {}) {
    this.#verdicts = new Map([
      ...unmask.map((name) => [name.toLowerCase(), false] as const),
      ...mask.map((name) => [name.toLowerCase(), true] as const),
    ]);
  }

  /** Masks the userinfo and the secret parameters of each URL in `text`, which need not be valid. */
  maskUrls(text: string): string {
    return maskUrls(text, this.#isSecret);
  }

  /** A copy of `headers` with the credentials masked, and the URLs in the others. */
  maskHeaders(headers: object): Record<string, unknown> {
    const maskValue = (value: unknown): unknown => (typeof value === 'string' ? this.maskUrls(value) : value);
    return Object.fromEntries(
      Object.entries(headers).map(([name, value]: [string, unknown]) => [
        name,
        this.#isSecret(name) ? REDACTED : Array.isArray(value) ? value.map(maskValue) : maskValue(value),
      ]),
    );
  }

  readonly #isSecret = (name: string): boolean => this.#verdicts.get(name.toLowerCase()) ?? isCredentialName(name);
}
