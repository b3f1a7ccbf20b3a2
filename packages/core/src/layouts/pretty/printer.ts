import { type Data, type DataRecord, isDataRecord } from '../../values/data';
import { sanitize } from '../pattern/sanitize';
import { framesWorthReading, parseStack, pathShortener } from './stack';
import type { Styles } from './styles';

/** The longest value that stays on the line of its record or object. */
const SHORT_VALUE = 80;
/** The most text that the short members of a nested object may have and still share a line. */
const SHORT_OBJECT = 80;
const DEEPEST = 64;
const STEP = '  ';
/** Text that is empty, or that could be mistaken for several fields or for another type. */
const NEEDS_QUOTES = /^$|[\s"=]|^(?:true|false|null)$/;

/** The keys to leave out: `true` for one that is hidden whole, and otherwise what is hidden inside it. */
export type Hidden = ReadonlyMap<string, Hidden | true>;

type Entry = readonly [key: string, value: Data];

/** Where a value stands. */
interface Place {
  /** The indent of the line that has its key. */
  readonly indent: string;
  readonly hidden: Hidden | undefined;
  /** For a cause or a member of an AggregateError: the frames of the error that holds it. */
  readonly frames?: readonly string[] | undefined;
}

function scalarText(value: string | number | boolean | null): string {
  return sanitize(typeof value === 'string' && NEEDS_QUOTES.test(value) ? JSON.stringify(value) : String(value));
}

/** The text of a value that fits beside others, or undefined if it needs lines of its own. */
function shortText(value: Data): string | undefined {
  if (typeof value === 'string' && (value.length > SHORT_VALUE || value.includes('\n'))) return undefined;
  if (typeof value !== 'object' || value === null) return scalarText(value);
  if (isDataRecord(value)) return Object.keys(value).length === 0 ? '{}' : undefined;
  if (value.length > SHORT_VALUE || value.some((item) => typeof item === 'object' && item !== null)) return undefined;
  // A comma inside an item would pass for two items.
  const items = value.map((item) => (String(item).includes(',') ? sanitize(JSON.stringify(item)) : shortText(item)));
  const text = `[${items.join(', ')}]`;
  return text.length > SHORT_VALUE || items.includes(undefined) ? undefined : text;
}

function isError(value: DataRecord, isExpected: boolean): boolean {
  return typeof value.message === 'string' && (typeof value.stack === 'string' || (isExpected && 'type' in value));
}

function inside({ indent, hidden }: Place, key?: string): Place {
  const inner = key === undefined ? hidden : hidden?.get(key);
  return { indent: indent + STEP, hidden: inner === true ? undefined : inner };
}

/** The members that are to be shown. */
function entriesOf(record: DataRecord, { hidden }: Place): Entry[] {
  return Object.entries(record).filter(([key]) => hidden?.get(key) !== true);
}

/** Lays out one record. Every line after the first is indented, and free text stands behind a bar as well. */
export class Printer {
  readonly #lines: string[] = [];
  readonly #styles: Styles;
  #causes = 0;

  constructor(styles: Styles) {
    this.#styles = styles;
  }

  /** `start` is the finished beginning of the first line. */
  print(start: readonly string[], message: string, fields: DataRecord, hidden: Hidden): string {
    const place = { indent: '', hidden };
    const [first = '', ...rest] = splitLines(message);
    const below = this.#line([...start, this.#styles.bold(sanitize(first))], entriesOf(fields, place), place);
    this.#text(first === '' ? dedent(rest) : rest, STEP);
    for (const [key, value] of below) {
      if (key === 'err' && isDataRecord(value) && isError(value, true)) this.#error('', value, inside(place, key));
      else this.#member(key, value, inside(place, key));
    }
    return `${this.#lines.join('\n')}\n`;
  }

  /** Writes `start` and the short entries as one line, and returns the other entries. */
  #line(start: readonly string[], entries: readonly Entry[], { indent }: Place): Entry[] {
    const parts = start.filter(Boolean);
    const below: Entry[] = [];
    for (const entry of entries) {
      const text = shortText(entry[1]);
      if (text === undefined) below.push(entry);
      else parts.push(this.#styles.dim(`${scalarText(entry[0])}=`) + text);
    }
    this.#lines.push(indent + parts.join(' '));
    return below;
  }

  /** Writes an object. Its short entries share the first line if they fit, and all others get lines of their own. */
  #object(start: readonly string[], entries: readonly Entry[], place: Place): void {
    const length = entries.reduce((sum, [key, value]) => sum + (shortText(value)?.concat(key, '= ').length ?? 0), 0);
    const sharesLine = length <= SHORT_OBJECT;
    const below = this.#line(start, sharesLine ? entries : [], place);
    for (const [key, value] of sharesLine ? below : entries) this.#member(key, value, inside(place, key));
  }

  #member(key: string, value: Data, place: Place): void {
    this.#value(this.#styles.dim(`${scalarText(key)}:`), value, place);
  }

  #value(label: string, value: Data, place: Place): void {
    const { indent, frames } = place;
    const short = indent.length > DEEPEST * STEP.length ? '[too deep]' : shortText(value);
    if (typeof value === 'string' && value.includes('\n')) {
      this.#lines.push(indent + label);
      this.#text(dedent(splitLines(value)), indent + STEP);
    } else if (typeof value === 'string' && value.trim() === value && /\s/.test(value)) {
      // Alone on its line, it needs no quotes.
      this.#lines.push(`${indent}${label} ${sanitize(value)}`);
    } else if (short !== undefined || typeof value !== 'object' || value === null) {
      this.#lines.push(`${indent}${label} ${short ?? scalarText(value as string)}`);
    } else if (!isDataRecord(value)) {
      this.#list(label, value, place);
    } else if (isError(value, frames !== undefined)) {
      this.#error(label, value, place);
    } else {
      this.#object([label], entriesOf(value, place), place);
    }
  }

  #list(label: string, items: readonly Data[], place: Place): void {
    const inner = inside(place);
    this.#lines.push(place.indent + label);
    if (items.some((item) => typeof item !== 'number')) {
      for (const item of items) this.#value(this.#styles.dim('-'), item, inner);
    } else {
      for (let at = 0; at < items.length; at += 10)
        this.#lines.push(inner.indent + items.slice(at, at + 10).join(', '));
    }
  }

  #error(label: string, error: DataRecord, place: Place): void {
    const { dim, red } = this.#styles;
    const { type, message = '', stack = '', cause, errors, ...own } = Object.fromEntries(entriesOf(error, place));
    const [first = '', ...rest] = splitLines(message as string);
    const title = [typeof type === 'string' ? type : 'Error', first].filter(Boolean).join(': ');
    const entries = Object.entries(own);
    if (type !== undefined && typeof type !== 'string') entries.push(['type', type]);
    if (typeof stack !== 'string') entries.push(['stack', stack]);
    const { text, frames } = parseStack(typeof stack === 'string' ? stack : '', error.message as string);
    const { indent } = inside(place);

    const below = this.#line([label, red(sanitize(title))], entries, place);
    this.#text(rest.concat(text), indent);
    const shorten = pathShortener();
    for (const frame of framesWorthReading(frames, place.frames ?? [])) {
      const line = sanitize(shorten(frame));
      // Dimming the libraries' frames makes the application's stand out.
      this.#lines.push(indent + (/node_modules|node:/.test(frame) ? dim(line) : line));
    }
    for (const [key, value] of below) this.#member(key, value, inside(place, key));
    if (Array.isArray(errors)) {
      const inner = { ...inside(place, 'errors'), frames };
      (errors as readonly Data[]).forEach((member, index) => this.#value(`[${index}]`, member, inner));
    } else if (errors !== undefined) {
      this.#member('errors', errors, inside(place, 'errors'));
    }
    if (cause !== undefined) this.#cause(cause, { ...inside(place, 'cause'), indent: place.indent, frames });
  }

  /** Causes are not indented further, so they are counted instead. */
  #cause(cause: Data, place: Place): void {
    this.#value('Caused by:', this.#causes++ < DEEPEST ? cause : '[too deep]', place);
    this.#causes--;
  }

  #text(lines: readonly string[], indent: string): void {
    const bar = this.#styles.dim('|');
    for (const line of lines) this.#lines.push(`${indent}${bar} ${sanitize(line.replaceAll('\t', '    '))}`.trimEnd());
  }
}

function splitLines(text: string): string[] {
  return text.trimEnd().split(/\r?\n/);
}

/** Takes off the margin that a template literal has from the code around it. */
function dedent(lines: readonly string[]): string[] {
  const margin = lines.reduce((least, line) => (line.trim() ? Math.min(least, line.search(/\S/)) : least), Infinity);
  return lines.slice(lines.findIndex((line) => line.trim())).map((line) => line.slice(margin));
}
