// The one list of the names under which HTTP messages carry credentials. docs/values.md repeats it.

/** What stands in place of a credential. */
export const REDACTED = '[REDACTED]';

/** These give a credential away wherever they stand in a name; */
const SECRET_PART =
  /authorization|authentication|cookie|token|secret|passw(or)?d|passphrase|credential|signature|assertion|session|sessid|api.?key|access.?key|private.?key|[cx]srf|jwt|saml|code.?verifier|oidc.data/;
/** these, only as its last word; */
const SECRET_WORD = /(^|[^a-z])(auth|key|pass|pwd|sig|sid|otp)\]?$/;
/** and these, only as the whole of it. */
const SECRET_NAME = /^(code|ticket)$/;
const HARMLESS = /^(idempotency-key|sec-websocket-key|access-control-allow-credentials)$/;

const USERINFO = /\/\/[^\s/?#]+@/g;
/** A value ends with the URL, and so also at a quote that closes the text around it. */
const PARAMETER = /([?&#;])([^\s?&#;=]+)=([^\s&#]*?)(?=[\s&#]|$|"(?:[\s,}\]>]|\/>|$))/g;

/** Whether a header or a query parameter of this name holds a credential. */
export function isCredentialName(givenName: string): boolean {
  const name = givenName.toLowerCase();
  return !HARMLESS.test(name) && (SECRET_PART.test(name) || SECRET_WORD.test(name) || SECRET_NAME.test(name));
}

function decode(text: string): string {
  return text.replace(/%([0-7][\da-f])/gi, (_, hex: string) => String.fromCharCode(parseInt(hex, 16)));
}

/**
 * Masks the userinfo and the secret parameters of each URL in `text`. It works on text, so a URL need not be valid and
 * is not normalised.
 */
export function maskUrls(text: string, isSecret = isCredentialName, replacement = REDACTED): string {
  // Most stacks have an `@`, in the name of a package.
  if (!text.includes('=')) return text.includes('@') ? text.replace(USERINFO, () => `//${replacement}@`) : text;
  const mask = (url: string, holdsSecret: (value: string) => boolean): string =>
    url
      .replace(USERINFO, () => `//${replacement}@`)
      .replace(PARAMETER, (whole, lead: string, name: string, value: string) =>
        isSecret(decode(name)) || holdsSecret(value) ? `${lead}${name}=${replacement}` : whole,
      );
  // A value may be a URL in turn, as that of `redirect_uri` is.
  return mask(text, (value) => {
    const inner = decode(value);
    return mask(inner, (innermost) => /[?;]/.test(innermost)) !== inner;
  });
}
