import {
  type ConfigurationScope,
  type Data,
  type DataRecord,
  type LogEvent,
  option,
  OptionError,
  type OptionValues,
} from 'logwright';
import { wellFormed } from '../octets';

/** The options of `<Label>` and `<Metadata>`. */
export const pairOptions = {
  name: option.string({ required: true, description: 'The name in Loki: letters, digits and underscores.' }),
  value: option.string({ fromText: true, perEvent: true, description: 'A constant, or text with lookups.' }),
  field: option.string({
    description: 'The field or ThreadContext key that holds the value, as in user.id. The default is the name.',
  }),
};

type Pair = OptionValues<typeof pairOptions>;

/** A name, and how to get its value. An empty value means that the event has none. */
export interface Source {
  readonly name: string;
  readonly valueOf: (event: LogEvent) => string;
  /** Whether event data gives the value, so that there may be any number of them. */
  readonly varies: boolean;
}

/** Stands for all the values of a label beyond its bound. */
const OVERFLOW = '_other';
/** Loki's usual limit is 2,048 bytes, and a character takes up to three. */
const LONGEST_LABEL_VALUE = 680;

function valueAt(record: DataRecord, key: string, path: readonly string[]): Data | undefined {
  if (Object.hasOwn(record, key)) return record[key];
  let value: Data | undefined = record;
  for (const step of path) {
    if (typeof value !== 'object' || value === null || !Object.hasOwn(value, step)) return undefined;
    value = (value as DataRecord)[step];
  }
  return value;
}

function fieldReader(key: string): Source['valueOf'] {
  const path = key.split('.');
  return (event) => {
    const value = valueAt(event.fields, key, path) ?? valueAt(event.context, key, path) ?? '';
    return typeof value === 'object' ? JSON.stringify(value) : String(value);
  };
}

/** Checks the `<Label>` or `<Metadata>` elements. */
export function sourcesOf(element: string, pairs: readonly Pair[], scope: ConfigurationScope): Source[] {
  return pairs.map(({ name, value, field }, at) => {
    const refuse = (problem: string): never => {
      throw new OptionError(element, `"${name}" ${problem}`);
    };
    if (!/^(?!__)[a-z_]\w*$/i.test(name)) {
      refuse('must be letters, digits and _, and not begin with a digit or __; name a field with field="..."');
    }
    if (pairs.findIndex((other) => other.name === name) < at) refuse('is given twice');
    if (value && field) refuse('may have a value or a field, but not both');
    if (field || value === undefined) return { name, valueOf: fieldReader(field || name), varies: true };
    return { name, valueOf: scope.compile(value), varies: value.includes('${') };
  });
}

/** The values that an event has, as a JSON object. Undefined if it has none. */
export function toJsonObject(sources: readonly Source[], event: LogEvent): string | undefined {
  let members = '';
  for (const { name, valueOf } of sources) {
    const value = valueOf(event);
    if (value !== '') members += `,"${name}":${JSON.stringify(wellFormed(value))}`;
  }
  return members ? `{${members.slice(1)}}` : undefined;
}

/** Lets a label have `limit` distinct values, since each makes a stream in Loki. Calls `onFull` at the first one too many. */
export function bounded(label: Source, limit: number, onFull: (name: string, overflow: string) => void): Source {
  if (!label.varies) return label;
  const seen = new Set<string>();
  let isFull = false;
  const valueOf = (event: LogEvent): string => {
    const value = label.valueOf(event).slice(0, LONGEST_LABEL_VALUE);
    if (value === '' || seen.has(value)) return value;
    if (seen.size < limit) {
      // A copy, because a slice would keep all of the original in memory.
      seen.add([...value].join(''));
      return value;
    }
    if (!isFull) {
      isFull = true;
      onFull(label.name, OVERFLOW);
    }
    return OVERFLOW;
  };
  return { ...label, valueOf };
}
