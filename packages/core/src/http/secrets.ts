import { decodeText, encodeText } from '#platform';
import { StatusLogger } from '../status/status-logger';

/** Headers whose values are everyday words, which masking would blot out of every status message. */
const PLAIN_HEADERS = /^(accept(-\w+)?|content-\w+|user-agent|connection|host|x-scope-orgid)$/i;
/** A piece of a path that is this long is more likely a token than a word. */
const TOKEN_LENGTH = 16;

/** The bytes that a part of a URL stands for, one in each character. A stray % stays as it is. */
function octetsOf(part: string): string {
  return part.replace(/%([\da-f]{2})/gi, (_, hex: string) => String.fromCharCode(parseInt(hex, 16)));
}

function decode(part: string): string {
  const bytes = encodeText(octetsOf(part), 'latin1');
  return decodeText(bytes, 0, bytes.length);
}

/** The user and the password of `url`, as the value of an Authorization header. */
export function basicAuthorization({ username, password }: URL): string | undefined {
  return username || password ? `Basic ${btoa(octetsOf(`${username}:${password}`))}` : undefined;
}

/** A server may quote any part of a request in its answer, so each part that may be a secret is concealed by itself. */
export function concealUrl(url: URL): void {
  const parameters = url.search.split(/[?&]/).map((pair) => pair.slice(pair.indexOf('=') + 1));
  const segments = url.pathname.split('/').filter(({ length }) => length >= TOKEN_LENGTH);
  // A user with no password is a token.
  const parts = [url.search.slice(1), ...parameters, ...segments, url.password || url.username];
  const authorization = secretsInHeaders({ authorization: basicAuthorization(url) ?? '' });
  for (const secret of [...parts, ...parts.map(decode), ...url.searchParams.values(), ...authorization]) {
    StatusLogger.conceal(secret);
  }
}

/** The values that may be secrets. The token of "Bearer token" may turn up by itself. */
export function secretsInHeaders(headers: Readonly<Record<string, string>>): string[] {
  return Object.entries(headers).flatMap(([name, value]) =>
    PLAIN_HEADERS.test(name) ? [] : [value, value.slice(value.indexOf(' ') + 1)],
  );
}
