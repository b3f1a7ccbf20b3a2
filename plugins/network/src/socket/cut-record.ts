import { type Octets, truncate } from '../octets';

const HEADER = /^<\d{1,3}>1 (?:[!-~]+ ){5}/;
const ELEMENT = /\[([^ \]]+)/y;
const PARAMETER = / ([^ =]+)="([^"\\]*(?:\\[^][^"\\]*)*)"/y;
const CUT_MARK = '...';
/** Parameters are left out before a value is cut shorter than this, which holds a UUID or a trace id. */
const SHORTEST_VALUE = 40;
/** The share of a record that the structured data may keep when the message has to be cut too. */
const DATA_SHARE = 1 / 4;

/** A parameter's name and escaped value, with the id of its element. */
type Parameter = readonly [id: Octets, name: Octets, value: Octets];

interface Rfc5424Record {
  readonly header: Octets;
  readonly parameters: readonly Parameter[];
  /** With the space before it. */
  readonly message: Octets;
}

function parse(record: Octets): Rfc5424Record | undefined {
  const header = HEADER.exec(record)?.[0];
  if (!header) return undefined;
  let at = header.length;
  if (record[at] === '-') return { header, parameters: [], message: record.slice(at + 1) };
  const next = (pattern: RegExp): RegExpExecArray | null => {
    pattern.lastIndex = at;
    const match = pattern.exec(record);
    if (match) at = pattern.lastIndex;
    return match;
  };
  const parameters: Parameter[] = [];
  for (let element; (element = next(ELEMENT));) {
    for (let match; (match = next(PARAMETER));) parameters.push([element[1]!, match[1]!, match[2]!]);
    if (record[at++] !== ']') return undefined;
  }
  return at === header.length ? undefined : { header, parameters, message: record.slice(at) };
}

function cutValue(value: Octets, size: number): Octets {
  if (value.length <= size) return value;
  // A cut in the middle of an escape would leave a backslash that escapes the closing quote.
  return (
    truncate(value, size - CUT_MARK.length).replace(/\\([^]?)/g, (escape, rest) => (rest ? escape : '')) + CUT_MARK
  );
}

function formatData(parameters: readonly Parameter[], valueSize: number): Octets {
  const parts = parameters.map(([id, name, value], index) => {
    const opening = parameters[index - 1]?.[0] === id ? '' : `[${id}`;
    return `${opening} ${name}="${cutValue(value, valueSize)}"${parameters[index + 1]?.[0] === id ? '' : ']'}`;
  });
  return parts.join('') || '-';
}

/** The largest number from `least` to `most` that `fits`, or else `least`. */
function largest(least: number, most: number, fits: (size: number) => boolean): number {
  while (least < most) {
    const size = Math.ceil((least + most) / 2);
    if (fits(size)) least = size;
    else most = size - 1;
  }
  return least;
}

/** Cuts the longest values first. If that is not enough, it leaves parameters out, from the largest element first. */
function cutData(parameters: readonly Parameter[], limit: number, fits: (data: Octets) => boolean): Octets {
  const counts = new Map<Octets, number>();
  const places = parameters.map(([id]) => counts.set(id, (counts.get(id) ?? 0) + 1).get(id)!);
  const first = (count: number): Parameter[] => parameters.filter((_, index) => places[index]! <= count);
  const kept = first(largest(0, parameters.length, (count) => fits(formatData(first(count), SHORTEST_VALUE))));
  return formatData(
    kept,
    largest(SHORTEST_VALUE, limit, (size) => fits(formatData(kept, size))),
  );
}

/**
 * A syslog record, framed, in at most `limit` bytes; undefined if not even its header fits. In RFC 5424 the structured
 * data gives way to the message, and stays well formed. Framing adds escapes of varying length, so each place to
 * cut is found by a binary search.
 */
export function cutRecord(record: Octets, limit: number, frame: (record: Octets) => Octets): Octets | undefined {
  const sizeOf = (text: Octets): number => frame(text).length;
  const withTail = (head: Octets, tail: Octets): Octets | undefined => {
    if (sizeOf(head) > limit) return undefined;
    const size = largest(0, Math.min(limit, tail.length), (each) => sizeOf(head + truncate(tail, each)) <= limit);
    return frame(head + truncate(tail, size));
  };
  const parsed = parse(record);
  if (!parsed) return withTail('', record);
  const { header, parameters } = parsed;
  const message = truncate(parsed.message, limit + 4);
  // A stack trace that follows the first line does not push out all of the data.
  const firstLine = message.split(/\n|#012/, 1)[0]!;
  const hasRoom = (data: Octets, text: Octets): boolean => sizeOf(header + data + text) <= limit;
  const spared = hasRoom('-', firstLine) ? firstLine : '';
  const fits = (data: Octets): boolean =>
    hasRoom(data, message) || (data.length <= limit * DATA_SHARE && hasRoom(data, spared));
  return withTail(header + cutData(parameters, limit, fits), message);
}
