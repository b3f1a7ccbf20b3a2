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
}

/** The member that holds them. It is a symbol, so that no member of a plugin's own is taken for it. */
export const HINTS: unique symbol = sharedSymbol('hints') as never;

/** The hints of any converter or resolver. Most have none. */
export function hintsOf(plugin: object): Hints {
  return (plugin as { [HINTS]?: Hints })[HINTS] ?? {};
}
