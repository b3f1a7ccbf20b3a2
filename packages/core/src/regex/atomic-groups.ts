// JavaScript has no atomic group, but it never backtracks into a look-ahead: so capture in one, and match the capture.
// That takes a group that the user did not write, which must not show in a match or shift the user's numbers.

const OPENINGS = /\((?!\?)|\(\?<(?![=!])\$?/g;

/** `id` must be unique in the pattern. */
export function atomic(pattern: string, id: number): string {
  return `(?:(?=(?<$${id}>${pattern}))\\k<$${id}>)`;
}

/** Refers to a group by the user's number. `compileWithAtomicGroups` puts in the real one. */
export function backReference(group: number): string {
  return `\\k<#${group}>`;
}

/** The real numbers of the groups that the user did not write, in order. */
function hiddenGroupsOf(pattern: string): number[] {
  return [...pattern.matchAll(OPENINGS)].flatMap(([opening], index) => (opening.endsWith('$') ? [index + 1] : []));
}

/** `replace`, `matchAll`, `split` and `test` all go through `exec`. */
class RegExpWithHiddenGroups extends RegExp {
  readonly #lastFirst = hiddenGroupsOf(this.source).reverse();

  override exec(text: string): RegExpExecArray | null {
    const match = super.exec(text);
    if (!match) return null;
    for (const group of this.#lastFirst) match.splice(group, 1);
    const named = Object.entries(match.groups ?? {}).filter(([name]) => !name.startsWith('$'));
    match.groups = named.length > 0 ? Object.fromEntries(named) : undefined;
    return match;
  }
}

export function compileWithAtomicGroups(pattern: string, flags: string): RegExp {
  const hidden = hiddenGroupsOf(pattern);
  const numbered = pattern.replace(/\\k<#(\d+)>/g, (_, group: string) => {
    const real = hidden.reduce((number, before) => (before <= number ? number + 1 : number), Number(group));
    return `(?:\\${real})`;
  });
  return hidden.length === 0 ? new RegExp(numbered, flags) : new RegExpWithHiddenGroups(numbered, flags);
}
