import { sharedSymbol } from '../system/process-wide';

/** What a built-in converter or resolver tells the compiler of its pattern or template, to save work for each event. */
export interface Hints {
  /** The converter's output, if it is as good as literal text. */
  readonly literal?: string;
  /** What the converter prints when it has nothing to say, which `%notEmpty` takes for nothing. */
  readonly emptyOutput?: string;
  /** Whether the converter prints all the event's fields, so that `%m` need not stand in. */
  readonly printsFields?: boolean;
  /** Whether the resolver's member is taken out of the template. */
  readonly isDisabled?: boolean;
  /** Whether the resolver's strings are exempt from `maxStringLength`, because they are short and useless in part. */
  readonly isNeverTruncated?: boolean;
  /**
   * What decides the resolver's value: only the `logger` and the level, or only the `time`. With `error`, an event that
   * has none gives no value.
   */
  readonly dependsOn?: 'logger' | 'time' | 'error' | undefined;
  /** For a resolver that flattens a part of the event, and seldom does more to it than rename a key. */
  readonly merges?: MergeHint | undefined;
}

/** Lets a template write the event's fields or context without calling the resolver. */
export interface MergeHint {
  readonly part: 'fields' | 'context';
  /** The key under which the resolver gives this value of the caller's unchanged. Undefined if it might do otherwise. */
  keyFor(key: string, value: unknown): string | undefined;
}

/** The member that holds them. It is a symbol, so that no member of a plugin's own is taken for it. */
export const HINTS: unique symbol = sharedSymbol('hints') as never;

/** The hints of any converter or resolver. Most have none. */
export function hintsOf(plugin: object): Hints {
  return (plugin as { [HINTS]?: Hints })[HINTS] ?? {};
}
