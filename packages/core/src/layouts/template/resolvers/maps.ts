import type { LogEvent } from '../../../events/log-event';
import { declareOptions } from '../../../registry/component';
import { option, type OptionInput } from '../../../registry/option';
import { plugin } from '../../../registry/plugin-registry';
import { OptionError } from '../../../registry/resolve-options';
import { compileJavaRegex } from '../../../regex/java-regex';
import { type Data, type DataRecord, isDataRecord, setOwn } from '../../../values/data';
import { textOf, valueIn } from '../../../values/data-text';
import { HINTS, type Hints, type MergeHint } from '../../hints';
import { compileReplacement } from '../../pattern/regex-replacement';
import { UniqueKeys } from '../../structured/unique-keys';
import { type TemplateContext, TemplateResolver } from '../template-resolver';

type Flatten = boolean | { readonly prefix?: string };

function isFlatten(value: unknown): value is Flatten {
  if (!isDataRecord(value as Data)) return typeof value === 'boolean';
  return Object.entries(value as DataRecord).every(([key, text]) => key === 'prefix' && typeof text === 'string');
}

const options = {
  key: option.string({ description: 'Writes only the value under this key.' }),
  pattern: option.string({ description: 'Writes only the keys that this Java regular expression matches.' }),
  replacement: option.string({ description: 'Renames those keys, with $1 for a group.' }),
  flatten: option.object(isFlatten, {
    expected: 'true, false or { "prefix": "..." }',
    description: 'Merges the members into the enclosing object, optionally with a prefix.',
  }),
  stringified: option.boolean({ default: false, description: 'Writes each value as a string.' }),
};

abstract class RecordResolver extends TemplateResolver<typeof options> {
  override readonly flattens = Boolean(this.options.flatten);
  readonly #prefix = typeof this.options.flatten === 'object' ? (this.options.flatten.prefix ?? '') : '';
  readonly #wanted: RegExp | undefined;
  readonly #rename: ((key: string, event: LogEvent) => string) | undefined;

  constructor(given: OptionInput<typeof options>, context: TemplateContext) {
    super(given, context);
    const { key, pattern, replacement } = this.options;
    if (key !== undefined && (this.flattens || pattern !== undefined))
      throw new OptionError('key', 'cannot be combined with flatten or pattern');
    if (pattern === undefined) {
      if (replacement !== undefined) throw new OptionError('replacement', 'needs a pattern');
      return;
    }
    this.#wanted = compileJavaRegex(pattern, { whole: true });
    if (replacement !== undefined) this.#rename = compileReplacement(pattern, replacement, (text) => () => text);
  }

  /** Where it only flattens, a template can write `part` by itself. */
  protected hintsFor(part: MergeHint['part']): Hints {
    const changesNothing = this.flattens && !this.options.stringified && !this.#wanted && !this.#prefix;
    return changesNothing ? { merges: { part, keyFor: (key) => key } } : {};
  }

  protected abstract recordOf(event: LogEvent): DataRecord;

  resolve(event: LogEvent): Data | undefined {
    const { key, stringified } = this.options;
    const record = this.recordOf(event);
    if (key !== undefined) {
      const value = valueIn(record, key);
      return stringified && value !== undefined ? textOf(value) : value;
    }
    const names = Object.keys(record);
    if (names.length === 0) return undefined;
    if (!stringified && !this.#wanted && !this.#prefix) return record;
    const chosen: Record<string, Data> = {};
    const renamed = this.#rename && new UniqueKeys();
    for (const name of names) {
      if (this.#wanted?.test(name) === false) continue;
      const shown = renamed ? renamed.claim(this.#rename!(name, event), () => false) : name;
      setOwn(chosen, this.#prefix + shown, stringified ? textOf(record[name]) : record[name]!);
    }
    return chosen;
  }
}
declareOptions(RecordResolver, options);

@plugin({ name: 'mdc', category: TemplateResolver.CATEGORY, description: 'The ThreadContext values.' })
export class ContextResolver extends RecordResolver {
  readonly [HINTS]: Hints = this.hintsFor('context');

  protected recordOf(event: LogEvent): DataRecord {
    return event.context;
  }
}

@plugin({ name: 'map', aliases: ['fields'], category: TemplateResolver.CATEGORY, description: "The event's fields." })
export class FieldsResolver extends RecordResolver {
  readonly [HINTS]: Hints = this.hintsFor('fields');

  protected recordOf(event: LogEvent): DataRecord {
    return event.fields;
  }
}
