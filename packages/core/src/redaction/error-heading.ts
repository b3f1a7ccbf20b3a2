import { type Data, isDataRecord } from '../values/data';

// Masking anything shorter would garble the message, and so give the secret away.
const SHORTEST_SECRET = 4;
const FIRST_FRAME = /^\s+at /m;

function read(source: object, key: string): unknown {
  try {
    return Reflect.get(source, key);
  } catch {
    return undefined;
  }
}

function readText(source: object, key: string): string {
  const value = read(source, key);
  return typeof value === 'string' || typeof value === 'number' ? String(value) : '';
}

/** Returns what replaces the message of the error's cause, where a text quotes it, with the masked one in `copy`. */
function causeMasker({ cause }: Record<string, Data>, source: object): (text: string) => string {
  const shown = isDataRecord(cause) ? cause.message : undefined;
  const original = typeof shown === 'string' ? readText(Object(read(source, 'cause')) as object, 'message') : '';
  if (original === shown || original.length < SHORTEST_SECRET) return (text) => text;
  return (text) => text.split(original).join(shown as string);
}

/**
 * An error's stack begins with its message, and its message often quotes its fields or its cause. This takes out of
 * both what is masked in `copy`. `isMasked` says whether a rule masks the whole value of a key.
 */
export function maskHeading(
  copy: Record<string, Data>,
  source: object,
  isMasked: (key: string) => boolean,
  replacement: string,
): void {
  if (typeof copy.message !== 'string') return;
  const secrets = Object.keys(copy)
    .flatMap((key) => (isMasked(key) ? readText(source, key) : []))
    .filter((secret) => secret.length >= SHORTEST_SECRET)
    .sort((a, b) => b.length - a.length);
  const withoutCause = causeMasker(copy, source);
  const without = (text: string): string =>
    secrets.reduce((rest, secret) => rest.split(secret).join(replacement), withoutCause(text));
  if (typeof copy.stack === 'string' && !isMasked('stack')) {
    // A message may itself hold lines that look like frames, and may have been changed since the stack was taken.
    const message = isMasked('message') ? readText(source, 'message') : copy.message;
    const at = message.includes('\n') ? copy.stack.indexOf(message) : -1;
    const skipped = at === -1 ? 0 : at + message.length;
    const firstFrame = copy.stack.slice(skipped).search(FIRST_FRAME);
    const frames = firstFrame === -1 ? '' : copy.stack.slice(skipped + firstFrame);
    const heading = copy.stack.slice(0, copy.stack.length - frames.length);
    const name = typeof copy.type === 'string' ? copy.type : 'Error';
    copy.stack = (isMasked('message') ? `${name}: ${replacement}${frames && '\n'}` : without(heading)) + frames;
  }
  copy.message = without(copy.message);
}
