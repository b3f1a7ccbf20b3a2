/** A translated part of a pattern. */
export interface Fragment {
  readonly pattern: string;
  /** When it matches nothing: never, only after all else has failed, or possibly sooner. */
  readonly empty: 'never' | 'last' | 'early';
}

export interface Quantifier {
  readonly written: string;
  readonly least: number;
  readonly isFixed: boolean;
  readonly isLazy: boolean;
}

export function sequenceOf(terms: readonly Fragment[]): Fragment {
  const empty = (['never', 'early'] as const).find((kind) => terms.some((term) => term.empty === kind));
  return { pattern: terms.map(({ pattern }) => pattern).join(''), empty: empty ?? 'last' };
}

export function choiceOf(branches: readonly Fragment[]): Fragment {
  const isEarly = branches.slice(0, -1).some(({ empty }) => empty !== 'never');
  return {
    pattern: branches.map(({ pattern }) => pattern).join('|'),
    empty: isEarly ? 'early' : branches.at(-1)!.empty,
  };
}

/** A turn that matches nothing ends a repetition in Java, whereas JavaScript looks for another way to take it. */
export function repeat({ pattern, empty }: Fragment, { written, least, isFixed, isLazy }: Quantifier): Fragment {
  if (isFixed) return { pattern: pattern + written, empty: least === 0 ? 'last' : empty };
  if (written === '?' && empty !== 'never') {
    return isLazy ? { pattern: `(?:|${pattern})`, empty: 'early' } : { pattern: `(?:${pattern}|)`, empty };
  }
  if (empty === 'early') throw new Error('a repeated group tries to match nothing first, which is not supported');
  const needsText = least > 0 && empty === 'never';
  return { pattern: pattern + written + (isLazy ? '?' : ''), empty: needsText ? 'never' : isLazy ? 'early' : 'last' };
}
