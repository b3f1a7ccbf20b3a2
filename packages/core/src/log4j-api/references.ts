import { Appender } from '../appenders/appender';
import { AppenderRef } from '../appenders/appender-ref';
import type { Configuration } from '../configuration/configuration';
import type { LoggerConfig } from '../configuration/logger-config';
import type { Level } from '../events/level';
import type { Filter } from '../filters/filter';
import type { Nullable } from '../registry/builder-types';
import type { OptionSchema } from '../registry/option';
import { OptionError } from '../registry/resolve-options';
import { StatusLogger } from '../status/status-logger';
import { didYouMean } from '../system/suggest';

type Values = Record<string, unknown>;

/** Holds the name in a reference until a builder looks it up. */
class AppenderByName extends Appender {
  append(): never {
    throw new Error('a reference by name works only through LoggerConfig.createLogger or a builder');
  }
}

/** As `AppenderRef.createAppenderRef`. */
export function createAppenderRef(
  name: string,
  level?: Nullable<Level | string>,
  filter?: Nullable<Filter>,
): AppenderRef {
  return new AppenderRef({ ref: new AppenderByName({ name }), level: level ?? undefined, filter: filter ?? undefined });
}

function optionsOfRef({ appender, level, filter }: AppenderRef): Values {
  return { ref: appender instanceof AppenderByName ? appender.name : appender, level, filter };
}

function notFound(key: string, name: string, configuration: Configuration | undefined): OptionError {
  const advice = configuration
    ? `which the configuration does not have yet${didYouMean(name, [...configuration.getAppenders().keys()])}`
    : 'so the builder needs setConfiguration';
  return new OptionError(key, `names the appender "${name}", ${advice}`);
}

/**
 * `given`, with the configuration's appenders in the place of their names. An unknown name throws, unless there is a
 * `missing` list: then it goes there, and the group that holds it is left out.
 */
export function resolveReferences(
  schema: OptionSchema,
  given: Values,
  configuration: Configuration | undefined,
  missing?: string[],
): Values | undefined {
  const values = { ...given };
  for (const [key, declared] of Object.entries(schema)) {
    const value = values[key];
    if (declared.kind === 'reference' && typeof value === 'string') {
      values[key] = configuration?.getAppender(value.trim());
      if (values[key]) continue;
      if (!missing) throw notFound(key, value, configuration);
      missing.push(value.trim());
      return undefined;
    }
    if (!declared.schema || value === undefined) continue;
    values[key] = [value].flat().flatMap((item: unknown) => {
      if (typeof item !== 'object' || item === null) return [item];
      const group = item instanceof AppenderRef ? optionsOfRef(item) : (item as Values);
      return resolveReferences(declared.schema!, group, configuration, missing) ?? [];
    });
  }
  return values;
}

/** Reports the names for which the logger has no appender once the code that made it has run. */
export function warnIfNeverAdded(logger: LoggerConfig, names: readonly string[]): void {
  void Promise.resolve().then(() => {
    for (const name of names.filter((each) => !logger.getAppenders().has(each))) {
      StatusLogger.warn(
        `Logger "${logger.name}" refers to the appender "${name}", which its configuration did not have; ` +
          "give it to the logger's addAppender",
      );
    }
  });
}
