const BACKSLASH = 0x5c;
const SLOTS = 64;
const LONGEST_KEPT = 256;

/** Recent templates and their pieces, by length and middle character. A newcomer takes the place of another, so nothing grows. */
const templates = new Array<string | undefined>(SLOTS).fill(undefined);
const piecesBySlot = new Array<readonly string[] | undefined>(SLOTS).fill(undefined);

function split(template: string, first: number): string[] {
  const pieces: string[] = [];
  let piece = '';
  let from = 0;
  for (let at = first; at !== -1; at = template.indexOf('{}', from)) {
    let backslashes = 0;
    while (at - backslashes > from && template.charCodeAt(at - backslashes - 1) === BACKSLASH) backslashes++;
    // Each pair of backslashes stands for one, and an odd one out makes the braces literal.
    piece += template.slice(from, at - ((backslashes + 1) >> 1));
    if (backslashes % 2 === 1) {
      piece += '{}';
    } else {
      pieces.push(piece);
      piece = '';
    }
    from = at + 2;
  }
  pieces.push(piece + template.slice(from));
  return pieces;
}

/** The texts around each `{}` that takes a parameter. Undefined if the template has no braces at all. */
export function piecesOf(template: string): readonly string[] | undefined {
  if (template.length < 2) return undefined;
  const slot = (template.length + 31 * template.charCodeAt(template.length >> 1)) & (SLOTS - 1);
  if (templates[slot] === template) return piecesBySlot[slot];
  const first = template.indexOf('{}');
  if (first === -1) return undefined;
  const pieces = split(template, first);
  if (template.length <= LONGEST_KEPT) {
    templates[slot] = template;
    piecesBySlot[slot] = pieces;
  }
  return pieces;
}
