import { Arbiter, type Option, type OptionSchema, PluginRegistry } from 'logwright';
import { configurationOptions } from 'logwright/tooling';
import { otherSpellings, spellings } from './spelling';
import { hasKey, type JsonSchema, onlyKnownLevels, ref, valueDefinitions, valueSchema } from './values';

/** How `convert` keeps the order of elements of different kinds around an arbiter. */
const MIXED_LIST: Member = {
  names: ['Element'],
  schema: { type: 'array', items: { type: 'object', required: ['type'] } },
  notes: { description: 'Any elements, in order, each with its name as "type".' },
};

/** A key that an object may have. */
interface Member {
  /** Editors offer the first. */
  readonly names: readonly string[];
  readonly schema: JsonSchema;
  readonly notes: { readonly description?: string; readonly default?: unknown };
}

function oneOrMany(item: JsonSchema, ...others: JsonSchema[]): JsonSchema {
  return { anyOf: [item, { type: 'array', items: { anyOf: [item, ...others] } }, ...others] };
}

/** Of two members with one name the first stands, as it does in a configuration. */
function objectWith(members: readonly Member[], additionalProperties: JsonSchema | false): JsonSchema {
  const taken = new Set<string>();
  const distinct = members.flatMap((member) => {
    const names = member.names.filter((name) => !taken.has(name.toLowerCase()) && taken.add(name.toLowerCase()));
    return names.length > 0 ? [{ ...member, names }] : [];
  });
  return {
    type: 'object',
    // Draft 7 ignores what stands beside a $ref.
    properties: Object.fromEntries(
      distinct.map(({ names, schema, notes }) => [names[0], { ...notes, allOf: [schema] }]),
    ),
    patternProperties: Object.fromEntries(distinct.map(({ names, schema }) => [otherSpellings(names), schema])),
    additionalProperties,
  };
}

/** Gathers the definitions that can be reached from the root, each once. */
class Definitions {
  readonly all: Record<string, JsonSchema> = valueDefinitions();
  /** For each option name, whether it is a level wherever it is declared. */
  readonly isLevel = new Map<string, boolean>();
  readonly #groups = new Map<OptionSchema, string>();

  /** An object with those options. `open` lets it hold any elements, as an arbiter does. */
  body(options: OptionSchema, open = false): JsonSchema {
    const entries = Object.entries(options);
    const members = [
      ...entries.flatMap(([key, option]) => this.#members(key, option)),
      ...this.#category(Arbiter.CATEGORY, []),
      MIXED_LIST,
      {
        names: ['type'],
        schema: { type: 'string' },
        notes: { description: 'The plugin, if the key does not name it.' },
      },
    ];
    const required = entries
      .filter(([, { required, kind }]) => required && (kind === 'attribute' || kind === 'reference'))
      .map(([key, { aliases = [] }]) => ({ anyOf: [{ required: [key] }, hasKey([key, ...aliases])] }));
    return { ...objectWith(members, open && {}), ...(required.length > 0 && { allOf: required }) };
  }

  #define(name: string, create: () => JsonSchema): JsonSchema {
    const key = name.replace(/[^\w.]/g, (char) => `-${char.charCodeAt(0)}`);
    if (!Object.hasOwn(this.all, key)) {
      // Elements can hold their own kind, so the name is taken before the definition is made.
      this.all[key] = {};
      this.all[key] = create();
    }
    return ref(key);
  }

  #members(key: string, option: Option): Member[] {
    const { kind, type, description, aliases = [] } = option;
    if (kind === 'scope' || type === 'object') return [];
    if (kind === 'element' || kind === 'template') return this.#category(option.category!, [key]);
    if (kind === 'group') {
      const { element, schema } = option as Required<Option>;
      if (!this.#groups.has(schema)) this.#groups.set(schema, `${element}.${this.#groups.size}`);
      const name = this.#groups.get(schema)!;
      const value = this.#define(name, () =>
        elementSchema(
          this.#define(`${name}.options`, () => this.body(schema)),
          schema,
        ),
      );
      return [{ names: [element, ...aliases], schema: value, notes: { description } }];
    }
    for (const name of [key, ...aliases]) this.isLevel.set(name, type === 'level' && this.isLevel.get(name) !== false);
    const notes = {
      description: kind === 'unsupported' ? `Ignored: ${description}.` : description,
      default: option.default,
    };
    return [{ names: [key, ...aliases], schema: valueSchema(option), notes }];
  }

  /** A key for each plugin, and one for `Layout: { type: PatternLayout }`. */
  #category(category: string, otherKeys: readonly string[]): Member[] {
    const plugins = PluginRegistry.getDefault()
      .list(category)
      .map(({ name, aliases, description, options }) => ({
        id: `${category}.${name}`,
        names: [name, ...aliases],
        description,
        options,
        body: this.#define(`${category}.${name}.options`, () => this.body(options, category === Arbiter.CATEGORY)),
      }));
    if (plugins.length === 0) return [];
    const typeIs = (names: readonly string[]): JsonSchema => ({ type: 'string', pattern: `^${spellings(names)}$` });
    const typed = this.#define(`${category}.typed`, () => {
      const names = plugins.flatMap((plugin) => plugin.names);
      return {
        type: 'object',
        required: ['type'],
        properties: { type: { anyOf: [{ enum: names }, typeIs(names), { type: 'string', pattern: '\\$\\{' }] } },
        allOf: plugins.map(({ names, body }) => ({
          if: { required: ['type'], properties: { type: typeIs(names) } },
          then: body,
        })),
      };
    });
    const members = plugins.map(({ id, names, description, options, body }) => {
      const item = 'type' in options ? body : { if: { type: 'object', required: ['type'] }, then: typed, else: body };
      return { names, schema: this.#define(id, () => elementSchema(item, options)), notes: { description } };
    });
    const notes = { description: `Any ${category} plugins, in order, each with its name as "type".` };
    return [...members, { names: [category, ...otherKeys], schema: oneOrMany(typed), notes }];
  }
}

/** An element may be repeated, may be only its text, and may be empty if it needs nothing. */
function elementSchema(item: JsonSchema, options: OptionSchema): JsonSchema {
  const declared = Object.values(options);
  const needed = declared.filter(({ required }) => required);
  const mayBeText = declared.some(({ fromText }) => fromText) && needed.every(({ fromText }) => fromText);
  return oneOrMany(
    item,
    ...(mayBeText ? [{ type: 'string' }] : []),
    ...(needed.length === 0 ? [{ type: 'null' }] : []),
  );
}

/** A JSON Schema for JSON and YAML configurations with the plugins that are registered now. */
export function createSchema(): JsonSchema {
  const definitions = new Definitions();
  const body = definitions.body(configurationOptions);
  const levelKeys = [...definitions.isLevel].filter(([, isLevel]) => isLevel).map(([key]) => key);
  const hint = { $schema: { type: 'string' } };
  const root = {
    allOf: [
      { ...body, properties: { ...hint, ...(body.properties as object) } },
      { if: hasKey(['CustomLevels', 'CustomLevel']), else: ref('knownLevels') },
    ],
  };
  const members = [
    { names: ['Configuration'], schema: ref('Configuration'), notes: { description: 'The root element.' } },
    { names: ['$schema'], schema: hint.$schema, notes: {} },
  ];
  return {
    $schema: 'http://json-schema.org/draft-07/schema#',
    title: 'logwright configuration',
    anyOf: [
      { ...objectWith(members, false), allOf: [hasKey(['Configuration'])] },
      { allOf: [ref('Configuration'), hasKey(['Appenders', 'Loggers'])] },
    ],
    definitions: { Configuration: root, knownLevels: onlyKnownLevels(levelKeys, 'knownLevels'), ...definitions.all },
  };
}
