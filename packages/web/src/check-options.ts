const { inspect } = process.getBuiltinModule('node:util');

/** What an option takes. */
export interface Kind {
  /** As the end of "must be". */
  readonly description: string;
  holds(value: unknown): boolean;
}

export type Kinds<Options> = { readonly [Name in keyof Options]-?: Kind };

export function ofType(type: 'boolean' | 'function' | 'object' | 'string'): Kind {
  return { description: `${type === 'object' ? 'an' : 'a'} ${type}`, holds: (value) => typeof value === type };
}

/** Not by `instanceof`: the object may come from another copy of logwright. */
export function withMethod(method: string, description: string): Kind {
  return { description, holds: (value) => typeof (value as Record<string, unknown> | null)?.[method] === 'function' };
}

export const LOGGER = withMethod('getLevel', 'a logger from getLogger');

export const NAMES: Kind = {
  description: 'an array of names',
  holds: (value) => Array.isArray(value) && value.every((name) => typeof name === 'string'),
};

/** Throws at set-up for a mistake that would otherwise be ignored, or show only when a request comes. */
export function checkOptions<Options extends object>(options: Options, kinds: Kinds<Options>): void {
  if (typeof options !== 'object' || options === null)
    throw new TypeError(`The options must be an object, not ${inspect(options)}`);
  for (const [name, value] of Object.entries(options)) {
    if (value === undefined) continue;
    if (!Object.hasOwn(kinds, name)) {
      throw new TypeError(`There is no option ${name}; the options are ${Object.keys(kinds).join(', ')}`);
    }
    const { description, holds } = kinds[name as keyof Options];
    if (!holds(value)) throw new TypeError(`${name} must be ${description}, not ${inspect(value, { depth: 0 })}`);
  }
}
