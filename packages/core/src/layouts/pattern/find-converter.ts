import { PluginRegistry } from '../../registry/plugin-registry';
import { closest } from '../../system/suggest';
import { Converter, type ConverterContext } from './converter';

export type ConverterClass = new (context: ConverterContext) => Converter;

const MAX_NAME_LENGTH = 64;
/** A shorter word, such as the `nat` of `%nat line`, is too likely to be meant as it is read. */
const MIN_MISSPELLING_LENGTH = 4;

function suggest(word: string): string | undefined {
  const names = PluginRegistry.getDefault().names(Converter.CATEGORY);
  return names.find((name) => name.toLowerCase() === word.toLowerCase()) ?? closest(word, names);
}

/** The converter with the longest name that `word` starts with, so `%nat` is `%n` and "at". Throws if there is none. */
export function findConverter(word: string, warn: (message: string) => void): { name: string; type: ConverterClass } {
  const reason = PluginRegistry.getDefault().whyUnavailable(word, Converter.CATEGORY);
  if (reason) throw new Error(`the converter %${word} cannot be used: ${reason}`);
  for (let length = Math.min(word.length, MAX_NAME_LENGTH); length > 0; length--) {
    const name = word.slice(0, length);
    const entry = PluginRegistry.getDefault().find<Converter>(Converter.CATEGORY, name);
    if (entry?.name !== name && !entry?.aliases.includes(name)) continue;
    const meant = name !== word && word.length >= MIN_MISSPELLING_LENGTH ? suggest(word) : undefined;
    // %nlevel is a new line and a label, though it is close to %level.
    if (meant && meant.length > name.length && meant.toLowerCase().startsWith(name.toLowerCase())) {
      warn(`%${word} is read as %${name} and the text "${word.slice(length)}"; did you mean %${meant}?`);
    }
    return { name, type: entry.type as ConverterClass };
  }
  const meant = suggest(word);
  const advice = meant ? `did you mean %${meant}?` : 'write %% for a percent sign';
  throw new Error(`there is no converter %${word.slice(0, MAX_NAME_LENGTH)}; ${advice}`);
}
