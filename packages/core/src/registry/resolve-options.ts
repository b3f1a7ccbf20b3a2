import { StatusLogger } from '../status/status-logger';
import { recogniseAcrossCopies } from '../system/process-wide';
import { messageOf } from '../values/kinds';
import type { Option, OptionSchema, OptionValues } from './option';

/** Throw it from a plugin's constructor to have the problem reported at that option's place in the file. */
export class OptionError extends Error {
  /** Always `OptionError`. */
  override readonly name = 'OptionError';

  /** `problem` completes the sentence "<option> ...". */
  constructor(
    /** The name of the option that is wrong. */
    readonly option: string,
    problem: string,
  ) {
    super(`${option} ${problem}`);
  }
}
recogniseAcrossCopies(OptionError, 'OptionError');

/** Whether `value` counts as not given. An empty attribute does, unless it is text that may well be empty. */
export function isAbsent(declared: Option, value: unknown): boolean {
  if (value === undefined || value === null) return true;
  if (Array.isArray(value)) return value.length === 0;
  return typeof value === 'string' && value.trim() === '' && declared.type !== 'string';
}

/** Whether an unsupported option has the value at which it asks for nothing. */
export function isHarmless({ harmless }: Option, value: unknown): boolean {
  return harmless !== undefined && String(value).trim().toLowerCase() === String(harmless).toLowerCase();
}

function convert(name: string, declared: Option, value: unknown): unknown {
  if (declared.parse) {
    if (declared.secret && typeof value === 'string') StatusLogger.conceal(value);
    try {
      return declared.parse(value);
    } catch (error) {
      throw new OptionError(name, declared.secret ? `must be a valid ${declared.type}` : messageOf(error));
    }
  }
  const items = [value].flat().map((item) => {
    if (typeof item !== 'object' || item === null) {
      throw new OptionError(name, `must be ${declared.category ? `an instance of ${declared.category}` : 'an object'}`);
    }
    return declared.schema ? resolveOptions(declared.schema, item) : item;
  });
  if (declared.many) return items;
  if (items.length === 1) return items[0];
  if (!declared.combine) throw new OptionError(name, 'may be given only once');
  return declared.combine(items as never[]);
}

/** Checks and converts one option, or gives its default. Throws an `OptionError`. */
export function resolveOption(name: string, declared: Option, given: unknown): unknown {
  if (declared.kind === 'unsupported') return undefined;
  if (!isAbsent(declared, given)) return convert(name, declared, given);
  if (declared.required) throw new OptionError(name, 'is required');
  if (declared.default !== undefined) return convert(name, declared, declared.default);
  return declared.many ? [] : undefined;
}

export function resolveOptions<Schema extends OptionSchema>(schema: Schema, given: object): OptionValues<Schema> {
  const values: Record<string, unknown> = {};
  for (const [name, declared] of Object.entries(schema)) {
    values[name] = resolveOption(name, declared, (given as Record<string, unknown>)[name]);
  }
  return values as OptionValues<Schema>;
}
