import { Level, type Option } from 'logwright';
import { anyCase, spellings } from './spelling';

export type JsonSchema = Readonly<Record<string, unknown>>;

export function ref(name: string): JsonSchema {
  return { $ref: `#/definitions/${name}` };
}

/** Text of that form, or empty, or with a lookup in it. */
function textLike(pattern: string): JsonSchema {
  return { type: 'string', pattern: `^\\s*(?:${pattern})?\\s*$|\\$\\{` };
}

/** The `enum` is for editors to offer. */
function oneOfWords(words: readonly string[]): JsonSchema {
  return { anyOf: [{ enum: words }, textLike(words.map(anyCase).join('|'))] };
}

const NUMBER = '\\d+(?:\\.\\d+)?';
const TEXT = { anyOf: [{ type: 'string' }, { type: 'number' }, { type: 'boolean' }] };

/** The definitions that `valueSchema` refers to, by attribute type. */
export function valueDefinitions(): Record<string, JsonSchema> {
  return {
    string: TEXT,
    path: TEXT,
    json: { anyOf: [{ type: 'object' }, { type: 'string' }] },
    list: { anyOf: [TEXT, { type: 'array', items: TEXT }] },
    boolean: { anyOf: [{ type: 'boolean' }, textLike(`${anyCase('true')}|${anyCase('false')}`)] },
    integer: { anyOf: [{ type: 'integer' }, textLike('[+-]?\\d+')] },
    number: { anyOf: [{ type: 'number' }, textLike('[+-]?[\\d.]+(?:[Ee][+-]?\\d+)?')] },
    size: { anyOf: [{ type: 'number', minimum: 0 }, textLike(`${NUMBER}\\s*(?:[KMGTkmgt][Ii]?)?[Bb]?`)] },
    duration: {
      anyOf: [{ type: 'number', minimum: 0 }, textLike(`${NUMBER}|[Pp]?[Tt]?(?:${NUMBER}\\s*[A-Za-z]+\\s*)+`)],
    },
    level: { anyOf: [{ enum: Level.values().map(({ name }) => name) }, { type: 'string' }] },
  };
}

export function valueSchema({ kind, type, choices, many }: Option): JsonSchema {
  if (kind === 'unsupported') return {};
  if (choices) return oneOfWords(choices);
  return ref(type ?? (many ? 'list' : 'string'));
}

/** Holds for an object that has a key of one of those names, however it is spelt. */
export function hasKey(names: readonly string[]): JsonSchema {
  return { type: 'object', not: { propertyNames: { not: { pattern: `^${spellings(names)}$` } } } };
}

/** Holds if every value under one of `keys`, at any depth, is a known level. `self` names this definition. */
export function onlyKnownLevels(keys: readonly string[], self: string): JsonSchema {
  const level = oneOfWords(Level.values().map(({ name }) => name));
  return {
    if: { type: 'object' },
    then: { type: 'object', patternProperties: { [`^${spellings(keys)}$`]: level }, additionalProperties: ref(self) },
    else: { if: { type: 'array' }, then: { type: 'array', items: ref(self) } },
  };
}
