import type { Level } from '../events/level';
import type { LogEvent } from '../events/log-event';
import * as coerce from './coercion';

/** How a configuration gives an option: as an attribute, a child plugin, a child with options of its own, ... */
export type OptionKind = 'attribute' | 'reference' | 'element' | 'template' | 'group' | 'scope' | 'unsupported';

/** What an attribute is converted to. */
export type AttributeType =
  | 'string'
  | 'path'
  | 'boolean'
  | 'integer'
  | 'number'
  | 'size'
  | 'duration'
  | 'level'
  | 'choice'
  | 'list'
  | 'json'
  | 'object';

/** One declared option. Make it with `option`; tools read its members. */
export interface Option<Value = unknown, Input = unknown, Required extends boolean = boolean> {
  /** How a configuration gives it. */
  readonly kind: OptionKind;
  /** What it does, for the reference and the JSON Schema. */
  readonly description: string;
  /** Whether leaving it out is an error. */
  readonly required: Required;
  /** What applies when it is left out, before conversion. */
  readonly default?: unknown;
  /** Other names that a configuration may use. */
  readonly aliases?: readonly string[];
  /** Whether the value is kept out of status messages and of the command line's output. */
  readonly secret?: boolean;
  /** Whether the element's own text gives the value, as in `<Property name="a">text</Property>`. */
  readonly fromText?: boolean;
  /** Whether the plugin expands what is left of the lookups for each event. */
  readonly perEvent?: boolean;
  /** Whether it can be given more than once. */
  readonly many?: boolean;
  /** What an attribute is converted to. */
  readonly type?: AttributeType;
  /** The words that a choice accepts. */
  readonly choices?: readonly string[];
  /** What joins the items of a list: a comma unless it says otherwise, and nothing if null. */
  readonly separator?: string | null;
  /** The plugin category of an element, a template or a reference. */
  readonly category?: string;
  /** The element name and the options of a group. */
  readonly element?: string;
  /** The options of a group. */
  readonly schema?: OptionSchema;
  /** The value at which an unsupported option asks for nothing, and so is not warned of. */
  readonly harmless?: string | number | boolean;
  /** @internal Whether a group still stands when some of its parts are broken. */
  readonly tolerant?: boolean;
  /** @internal Makes one element of several. */
  readonly combine?: (items: never[]) => unknown;
  /** @internal Checks and converts what was given. Throws an Error that completes "<option> ...". */
  readonly parse?: (value: unknown) => unknown;
  /** Never present: it carries the option's types. */
  readonly types: {
    /** What the plugin finds in `this.options`. */
    readonly value: Value;
    /** What its constructor accepts. */
    readonly input: Input;
  };
}

/** The options of a class, by name. */
export type OptionSchema = Readonly<Record<string, Option>>;
/** The schema of a class that adds no options. */
export type NoOptions = Record<never, Option>;

/** What a plugin finds in `this.options`: converted, with defaults filled in. */
export type OptionValues<Schema extends OptionSchema> = {
  readonly [Key in keyof Schema]: Schema[Key]['types']['value'];
};

/** The names of the options that must be given. */
type RequiredKeys<Schema extends OptionSchema> = {
  [Key in keyof Schema]: Schema[Key]['required'] extends true ? Key : never;
}[keyof Schema];

/** What a plugin's constructor accepts. */
export type OptionInput<Schema extends OptionSchema> = {
  readonly [Key in keyof Schema]?: Schema[Key]['types']['input'];
} & { readonly [Key in RequiredKeys<Schema>]: Schema[Key]['types']['input'] };

/** What every kind of option may be told. */
export interface OptionSettings<Input = never> {
  /** What it does, for the reference and the JSON Schema. */
  readonly description: string;
  /** Whether leaving it out is an error. */
  readonly required?: boolean;
  /** What applies when it is left out. */
  readonly default?: Input;
  /** Other names that a configuration may use. */
  readonly aliases?: readonly string[];
  /** Keeps the value out of status messages and of the command line's output. */
  readonly secret?: boolean;
  /** Lets the element's own text give the value. */
  readonly fromText?: boolean;
}

/** The option that `Settings` declare: it may be undefined unless it is required or has a default. */
export type Declared<Value, Input, Settings> = Settings extends { required: true }
  ? Option<Value, Input, true>
  : Settings extends { default: unknown }
    ? Option<Value, Input, false>
    : Option<Value | undefined, Input, false>;

/** The option that `Settings` declare for any number of children. */
type DeclaredList<Value, Input, Settings> = Settings extends { required: true }
  ? Option<readonly Value[], readonly Input[], true>
  : Option<readonly Value[], readonly Input[], false>;

/** The base class of a category of plugins. */
export type CategoryClass<Instance> = { readonly CATEGORY: string } & (abstract new (...args: never[]) => Instance);

/** A child element that is not built with the configuration but later, for an event. */
export interface ComponentTemplate<Instance> {
  /** Builds the component with its lookups reading `event`. Throws if it cannot be built. */
  create(event: LogEvent): Instance;
}

/** The settings of an option that is a number. */
type Numeric = OptionSettings<number | string> & coerce.Range;

/** Puts the parts of an option together. The caller's return type says what they make. */
export function declare<Result>(kind: OptionKind, settings: object, parts: Partial<Option> = {}): Result {
  return { kind, required: false, ...parts, ...settings } as Result;
}

function attribute<Result>(type: AttributeType, settings: object, parse: (value: unknown) => unknown): Result {
  return declare('attribute', settings, { type, parse });
}

/** Declares a plugin's options. One declaration gives the types, the conversion, the checks and the reference. */
export const option = {
  /** Text, as it is given. */
  string<const S extends OptionSettings<string> & { perEvent?: boolean }>(settings: S): Declared<string, string, S> {
    return attribute('string', settings, coerce.parseString);
  },

  /** A file or folder name. Event data that a lookup puts into it cannot leave the folder. */
  path<const S extends OptionSettings<string>>(settings: S): Declared<string, string, S> {
    return attribute('path', settings, (value) => coerce.parseString(value).trim());
  },

  /** `true` or `false`, in any letter case. */
  boolean<const S extends OptionSettings<boolean>>(settings: S): Declared<boolean, boolean | string, S> {
    return attribute('boolean', settings, coerce.parseBoolean);
  },

  /** A whole number, within `min` and `max`. */
  integer<const S extends Numeric>(settings: S): Declared<number, number | string, S> {
    return attribute('integer', settings, (value) => coerce.parseInteger(value, settings));
  },

  /** A finite number, within `min` and `max`. */
  number<const S extends Numeric>(settings: S): Declared<number, number | string, S> {
    return attribute('number', settings, (value) => coerce.parseNumber(value, settings));
  },

  /** Bytes, given as `1024` or `"100MB"`. */
  size<const S extends Numeric>(settings: S): Declared<number, number | string, S> {
    return attribute('size', settings, (value) => coerce.parseSize(value, settings));
  },

  /** Milliseconds, given as `"30d"`, or as a number of `unit`. */
  duration<const S extends Numeric & { unit?: coerce.TimeUnit }>(settings: S): Declared<number, number | string, S> {
    return attribute('duration', settings, (value) => coerce.parseDuration(value, settings.unit, settings));
  },

  /** A `Level`, given as itself or by name. */
  level<const S extends OptionSettings<Level | string>>(settings: S): Declared<Level, Level | string, S> {
    return attribute('level', settings, coerce.parseLevel);
  },

  /** One of some words, in any letter case. */
  choice<const Choice extends string, const S extends OptionSettings<NoInfer<Choice>>>(
    choices: readonly Choice[],
    settings: S,
  ): Declared<Choice, Choice | Lowercase<Choice>, S> {
    return attribute('choice', { ...settings, choices }, (value) => coerce.parseChoice(value, choices));
  },

  /** Strings, given as an array, as repeated elements, or joined by `separator` (a comma; null for none). */
  list<const S extends OptionSettings<readonly string[]> & { separator?: string | null }>(
    settings: S,
  ): Option<readonly string[], readonly string[] | string, S extends { required: true } ? true : false> {
    const { separator = ',' } = settings;
    return attribute('list', { ...settings, many: true }, (value) => coerce.parseList(value, separator));
  },

  /** Settings of any shape, to pass on to a library: an object in JSON, YAML or code, and JSON text in any format. */
  json<const S extends OptionSettings>(settings: S): Declared<Readonly<Record<string, unknown>>, object | string, S> {
    return attribute('json', settings, coerce.parseJsonObject);
  },

  /** A value that only code can give, such as a stream. `expected` names it for the error when `accepts` says no. */
  object<Value, const S extends OptionSettings & { expected: string }>(
    accepts: (value: unknown) => value is Value,
    settings: S,
  ): Declared<Value, Value, S> {
    return attribute('object', settings, (value) => {
      if (!accepts(value)) throw new Error(`must be ${settings.expected}`);
      return value;
    });
  },

  /** One child plugin of a category. Several are an error, unless `combine` makes one of them. */
  element<Instance, const S extends OptionSettings & { combine?: (items: Instance[]) => Instance }>(
    base: CategoryClass<Instance>,
    settings: S,
  ): Declared<Instance, Instance, S> {
    return declare('element', settings, { category: base.CATEGORY });
  },

  /** Any number of child plugins of a category, in their order. */
  elements<Instance, const S extends OptionSettings>(
    base: CategoryClass<Instance>,
    settings: S,
  ): DeclaredList<Instance, Instance, S> {
    return declare('element', settings, { category: base.CATEGORY, many: true });
  },

  /** An attribute that names an appender of the same configuration. Code gives the appender itself. */
  reference<Instance, const S extends OptionSettings>(
    base: CategoryClass<Instance>,
    settings: S,
  ): Declared<Instance, Instance, S> {
    return declare('reference', settings, { category: base.CATEGORY });
  },

  /** A child plugin that is checked with the configuration and built later, for an event. */
  template<Instance, const S extends OptionSettings>(
    base: CategoryClass<Instance>,
    settings: S,
  ): Declared<ComponentTemplate<Instance>, ComponentTemplate<Instance>, S> {
    return declare('template', settings, { category: base.CATEGORY });
  },

  /** One child element that is no plugin, only more options. */
  group<Schema extends OptionSchema, const S extends OptionSettings>(
    element: string,
    schema: Schema,
    settings: S,
  ): Declared<OptionValues<Schema>, OptionInput<Schema>, S> {
    return declare('group', settings, { element, schema });
  },

  /** Any number of such children, as `KeyValuePair`. */
  groups<Schema extends OptionSchema, const S extends OptionSettings>(
    element: string,
    schema: Schema,
    settings: S,
  ): DeclaredList<OptionValues<Schema>, OptionInput<Schema>, S> {
    return declare('group', settings, { element, schema, many: true });
  },

  /** A Log4j attribute or child element that has no effect here. Using it is a warning that gives `reason`, unless its value is `harmless`. */
  unsupported(reason: string, harmless?: string | number | boolean): Option<undefined, never, false> {
    return declare('unsupported', { description: reason, harmless });
  },
};
