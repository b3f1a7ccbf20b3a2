// The one list of the names under which HTTP messages carry credentials. docs/values.md repeats it.

/** What stands in place of a credential. */
export const REDACTED = '[REDACTED]';

/** Words that make a name a credential's wherever they stand in it. */
const SECRET_PART =
  /authorization|authentication|cookie|token|secret|passw(or)?d|passphrase|credential|signature|assertion|session|sessid|api.?key|access.?key|private.?key|[cx]srf|jwt|saml|code.?verifier|oidc.data/;
/** Those that do so only as its last word. */
const SECRET_WORD = /(^|[^a-z])(auth|key|pass|pwd|sig|sid|otp)\]?$/;
/** Those that do so only as the whole name. */
const SECRET_NAME = /^(code|ticket)$/;
const HARMLESS = /^(idempotency-key|sec-websocket-key|access-control-allow-credentials)$/;

/**
 * From `//` to the `@`, but not past a quote that closes a JSON string. The second form is a password that should have
 * been escaped, with a `/`, `?` or `#` in it. It is told from a path by the colon, which no port number follows.
 */
const USERINFO =
  /\/\/(?!@)(?:[^\s/?#"]*(?:"(?![,}\]])[^\s/?#"]*){0,64}|[^\s/?#"@:[]{0,256}:(?!\d+[/?#,;)']|\/)[^\s"@]{1,256})@/g;
/** `?name=value`. The value ends at the next parameter, at a space, or at a quote that closes JSON or XML around it. */
const PARAMETER = /([?&#;])([^\s?&#;=]+)=([^\s&#]*?)(?=[\s&#]|$|"(?:[\s,}\]>]|\/>|$))/g;

/** Whether a header or a query parameter of this name holds a credential. */
export function isCredentialName(givenName: string): boolean {
  const name = givenName.toLowerCase();
  return !HARMLESS.test(name) && (SECRET_PART.test(name) || SECRET_WORD.test(name) || SECRET_NAME.test(name));
}

function decode(text: string): string {
  return text.replace(/%([0-7][\da-f])/gi, (_, hex: string) => String.fromCharCode(parseInt(hex, 16)));
}

function maskUserinfo(text: string, replacement: string): string {
  return text.replace(USERINFO, () => `//${replacement}@`);
}

/**
 * Masks the userinfo and the secret parameters of each URL in `text`. It works on text, so a URL need not be valid and
 * is not normalised.
 */
export function maskUrls(text: string, isSecret = isCredentialName, replacement = REDACTED): string {
  if (!text.includes('=')) return text.includes('@') ? maskUserinfo(text, replacement) : text;
  const mask = (url: string, holdsSecret: (value: string) => boolean): string =>
    maskUserinfo(url, replacement).replace(PARAMETER, (whole, lead: string, name: string, value: string) =>
      isSecret(decode(name)) || holdsSecret(value) ? `${lead}${name}=${replacement}` : whole,
    );
  // A value may be a URL in turn, as that of `redirect_uri` is. A query nested deeper than that is masked unread.
  return mask(text, (value) => {
    const inner = decode(value);
    return mask(inner, (innermost) => /[?;]/.test(innermost)) !== inner;
  });
}
