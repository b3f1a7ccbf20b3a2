import { sharedSymbol } from '../system/process-wide';

/** Says how the values of some type look in a log. Every registered one is in use, the highest `@order` first. */
export abstract class Serializer {
  /** The category to give to `@plugin`. */
  static readonly CATEGORY: string = 'Serializer';

  /**
   * Returns what to log in place of `value`, or undefined to leave it to the next serializer. It is not asked about
   * primitives, functions, arrays, dates or plain objects. The result is limited and redacted like any other value.
   */
  abstract serialize(value: object): unknown;
}

/** The `@order` of the built-in serializers. One without an order is asked just before them. */
export const BUILT_IN_ORDER = -1000;

/** Marks the classes of the built-in serializers. */
export const BUILT_IN: symbol = sharedSymbol('builtInSerializer');
