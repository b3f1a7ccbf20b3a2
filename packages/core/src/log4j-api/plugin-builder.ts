import type { Configuration } from '../configuration/configuration';
import { stateOf } from '../configuration/configuration-state';
import { LoggerConfig } from '../configuration/logger-config';
import { optionsOf } from '../registry/component';
import { LOG4J_SPELLINGS } from '../registry/log4j-spellings';
import type { OptionSchema } from '../registry/option';
import { resolveReferences, warnIfNeverAdded } from './references';

/** A component's class, as far as its builder needs to know it. */
export type ComponentClass = new (options: never) => object;

const SPELLINGS = new Map<string, readonly string[]>(Object.entries(LOG4J_SPELLINGS));

function settersOf(names: readonly string[]): string[] {
  return names.flatMap((name) => ['set', 'with'].map((verb) => verb + name[0]!.toUpperCase() + name.slice(1)));
}

/** The option that each setter gives. If two options share a setter's name, the option that is called so gets it. */
function optionsBySetter(schema: OptionSchema): Map<string, string> {
  const named = (names: (key: string) => readonly string[]): [string, string][] =>
    Object.keys(schema).flatMap((key) => settersOf(names(key)).map((setter): [string, string] => [setter, key]));
  const ofLogger = { setLoggerName: 'name', withLoggerName: 'name', withtFilter: 'filter' };
  return new Map([
    ...('additivity' in schema ? Object.entries(ofLogger) : []),
    ...named((key) => SPELLINGS.get(key) ?? []),
    ...named((key) => schema[key]!.aliases ?? []),
    ...named((key) => [key]),
  ]);
}

/** Makes a component from what ported code gave: nulls, appenders by name, and a configuration in place of a scope. */
export function construct(type: ComponentClass, given: object, configuration?: Configuration | null): object {
  const schema = optionsOf(type);
  const values = Object.fromEntries(Object.entries(given).filter(([, value]) => value !== null && value !== undefined));
  for (const [key, { kind }] of Object.entries(schema)) {
    if (kind === 'scope' && configuration) values[key] ??= stateOf(configuration).scope;
  }
  const isLogger = type === LoggerConfig || type.prototype instanceof LoggerConfig;
  if (isLogger && values.name === 'root') values.name = '';
  // Log4j's idiom makes a logger from references, and only then hands it their appenders.
  const missing: string[] | undefined = isLogger ? [] : undefined;
  const component = new type(resolveReferences(schema, values, configuration ?? undefined, missing) as never);
  if (missing?.length) warnIfNeverAdded(component as LoggerConfig, missing);
  return component;
}

/** A builder with two setters for each option that the class declares. */
export function newBuilder(type: ComponentClass): object {
  const values: Record<string, unknown> = {};
  let configuration: Configuration | null | undefined;
  const builder: Record<string, (value: never) => object> = { build: () => construct(type, values, configuration) };
  for (const setter of settersOf(['configuration', 'config'])) {
    builder[setter] = (given: typeof configuration): object => {
      if (given && typeof given.getAppender !== 'function') throw new TypeError(`${setter} needs a Configuration`);
      configuration = given;
      return builder;
    };
  }
  for (const [setter, key] of optionsBySetter(optionsOf(type))) {
    builder[setter] = (value: unknown): object => {
      values[key] = value;
      return builder;
    };
  }
  return builder;
}
