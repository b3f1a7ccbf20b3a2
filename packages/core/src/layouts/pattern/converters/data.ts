import type { LogEvent } from '../../../events/log-event';
import { plugin } from '../../../registry/plugin-registry';
import type { Data, DataRecord } from '../../../values/data';
import { mapText, pairsText, textOf, valueIn } from '../../../values/data-text';
import { Converter } from '../converter';
import { choose, PlainConverter, splitList } from '../converter-options';
import { HINTS, type Hints } from '../../hints';

/** Prints the value of the one key in its braces, or else the keys that they list, or all, as a map. */
abstract class KeyedConverter extends Converter {
  protected readonly keys = splitList(this.context.options[0] ?? '');
  readonly #keysFor = this.keys.map((key) => this.context.compileText(key));
  protected readonly isList = this.context.options[0]?.includes(',') ?? false;

  protected abstract formatAll(event: LogEvent): string;
  protected abstract valueOfKey(key: string, event: LogEvent): Data | undefined;

  format(event: LogEvent): string {
    if (this.keys.length === 0) return this.formatAll(event);
    if (!this.isList) return textOf(this.valueOfKey(this.#keysFor[0]!(event), event));
    const keys = this.#keysFor.map((keyFor) => keyFor(event));
    return mapText(keys, (key) => this.valueOfKey(key, event));
  }
}

function sortedMapText(record: DataRecord): string {
  return mapText(Object.keys(record).sort(), (key) => record[key]);
}

@plugin({
  name: 'mdc',
  aliases: ['X', 'MDC'],
  category: Converter.CATEGORY,
  description: 'The context values. %X{key} prints one, or else the field of that name.',
})
export class ContextConverter extends KeyedConverter {
  readonly [HINTS]: Hints = { emptyOutput: this.keys.length === 0 || this.isList ? '{}' : '' };

  protected formatAll(event: LogEvent): string {
    return sortedMapText(event.context);
  }

  protected valueOfKey(key: string, event: LogEvent): Data | undefined {
    return Object.hasOwn(event.context, key) ? event.context[key] : valueIn(event.fields, key);
  }
}

@plugin({
  name: 'fields',
  aliases: ['K', 'map', 'MAP'],
  category: Converter.CATEGORY,
  description: 'The fields, if there are any. %K{key} prints one.',
})
export class FieldsConverter extends KeyedConverter {
  readonly [HINTS]: Hints = { printsFields: this.keys.length === 0 };

  /** Without fields it prints nothing, as Log4j does for a message that is no MapMessage. */
  override format(event: LogEvent): string {
    return Object.keys(event.fields).length === 0 ? '' : super.format(event);
  }

  protected formatAll({ fields }: LogEvent): string {
    return sortedMapText(fields);
  }

  protected valueOfKey(key: string, event: LogEvent): Data | undefined {
    return valueIn(event.fields, key);
  }
}

@plugin({
  name: 'pairs',
  category: Converter.CATEGORY,
  description:
    'The context values and the fields as key=value text. %pairs{context} or %pairs{fields} prints one kind.',
})
export class PairsConverter extends Converter {
  readonly #kinds = choose<readonly ('context' | 'fields')[]>(this.context.options[0], {
    all: ['context', 'fields'],
    context: ['context'],
    fields: ['fields'],
  });
  readonly [HINTS]: Hints = { printsFields: this.#kinds.includes('fields') };

  format(event: LogEvent): string {
    const texts = this.#kinds.map((kind) => pairsText(event[kind]));
    return texts.filter(Boolean).join(' ');
  }
}

@plugin({
  name: 'NDC',
  aliases: ['x'],
  category: Converter.CATEGORY,
  description: 'What ThreadContext.push has stacked.',
})
export class ContextStackConverter extends PlainConverter {
  readonly [HINTS]: Hints = { emptyOutput: '[]' };

  format(event: LogEvent): string {
    return `[${event.contextStack.join(', ')}]`;
  }
}
