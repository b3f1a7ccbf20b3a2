import { lazy } from '#lazy';
import type { DateField } from './date-fields';
import type { DateToken } from './date-pattern';
import type { TimeZone } from './time-zone';
import { SECOND } from './wall-clock';

/** Formats times by a Java date pattern, or by one of Log4j's named formats. Throws on a bad argument. */
export class DateFormat {
  readonly #tokens: readonly DateToken[];
  readonly #timeZone: TimeZone;
  readonly #fields: Readonly<Record<string, DateField>>;
  /** The text of the last second, with a place kept for each token that changes within it. */
  #pieces: string[] = [];
  #subsecond: { readonly index: number; readonly print: (time: number) => string }[] = [];
  #second = NaN;
  #time = NaN;
  #text = '';

  /**
   * `zone` is an IANA id, an offset such as `GMT+05:30`, or one of Java's abbreviations. The default is the process's.
   * `locale`, such as `de-DE`, names the months and weekdays. The default is English.
   */
  constructor(
    /** The pattern that it was made with. */
    readonly pattern: string,
    /** The time zone that it prints in. */
    readonly zone?: string,
    locale?: string,
  ) {
    this.#tokens = lazy.time.parseDatePattern(pattern);
    this.#timeZone = lazy.time.TimeZone.of(zone);
    this.#fields = lazy.time.dateFieldsIn(locale);
  }

  /** `time` is in milliseconds since the epoch. */
  format(time: number): string {
    if (time === this.#time) return this.#text;
    const whole = Math.floor(time);
    const second = Math.floor(whole / SECOND);
    if (second !== this.#second) this.#startSecond(second);
    for (const { index, print } of this.#subsecond) this.#pieces[index] = print(whole);
    this.#time = time;
    return (this.#text = this.#pieces.join(''));
  }

  #startSecond(second: number): void {
    const start = second * SECOND;
    const clock = this.#timeZone.wallClockAt(start);
    const pieces = [''];
    this.#subsecond = [];
    for (const token of this.#tokens) {
      const print = subsecondPrinter(token, start);
      if (print) this.#subsecond.push({ index: pieces.push('', '') - 2, print });
      else if ('literal' in token) pieces[pieces.length - 1] += token.literal;
      else if ('letter' in token)
        pieces[pieces.length - 1] += this.#fields[token.letter]!(clock, token.width, this.#timeZone, start);
    }
    this.#pieces = pieces;
    this.#second = second;
  }
}

function subsecondPrinter(token: DateToken, start: number): ((time: number) => string) | undefined {
  if ('literal' in token) return undefined;
  if ('epoch' in token) return (time) => String(Math.floor(time / token.epoch));
  const field = lazy.time.SUBSECOND_FIELDS[token.letter];
  return field && ((time) => field(time - start, token.width));
}
