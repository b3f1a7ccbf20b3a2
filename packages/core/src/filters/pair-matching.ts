import { option, type OptionValues } from '../registry/option';
import type { DataRecord } from '../values/data';
import { textUnder } from '../values/data-text';

const pair = {
  key: option.string({ required: true, description: 'The key.' }),
  value: option.string({ required: true, fromText: true, description: 'The value, as text.' }),
};

/** The options that give keys and their values. */
export const pairOptions = {
  pairs: option.groups('KeyValuePair', pair, {
    required: true,
    description: 'A key and a value to look for. Several with one key are alternatives.',
  }),
  operator: option.choice(['AND', 'OR'], { default: 'AND', description: 'Whether every key must match, or any one.' }),
};

export function compilePairs({ pairs, operator }: OptionValues<typeof pairOptions>): (values: DataRecord) => boolean {
  const wanted = new Map<string, Set<string | undefined>>();
  for (const { key, value } of pairs) wanted.set(key, (wanted.get(key) ?? new Set<string | undefined>()).add(value));
  const needsAll = operator === 'AND';
  return (values) => {
    for (const [key, texts] of wanted) {
      if (texts.has(textUnder(values, key)) !== needsAll) return !needsAll;
    }
    return needsAll;
  };
}
