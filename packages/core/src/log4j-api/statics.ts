// Adds Log4j's static factories to the classes that declare them. A bundler cannot drop an unused method, so writing
// them in those classes would put their code in every bundle.
import { AppenderRef } from '../appenders/appender-ref';
import type { Configuration } from '../configuration/configuration';
import { LoggerConfig } from '../configuration/logger-config';
import { Component } from '../registry/component';
import type { ComponentClass, construct, newBuilder } from './plugin-builder';
import type { createAppenderRef } from './references';

interface Builders {
  readonly construct: typeof construct;
  readonly newBuilder: typeof newBuilder;
  readonly createAppenderRef: typeof createAppenderRef;
}

let load: () => Builders;

/** For the entry files. `provided` is called at each use. */
export function provideBuilders(provided: () => Builders): void {
  load = provided;
}

/** The code behind the static factories. */
export function builders(): Builders {
  return load();
}

Object.assign(Component, {
  newBuilder(this: ComponentClass): object {
    return load().newBuilder(this);
  },
});

Object.assign(AppenderRef, {
  createAppenderRef: (...args: Parameters<typeof createAppenderRef>): AppenderRef => load().createAppenderRef(...args),
});

Object.assign(LoggerConfig, {
  createLogger(...args: unknown[]): object {
    const [additivity, level, name, includeLocation, appenderRefs, properties, configuration, filter] = args;
    const values = { name, level, additivity, includeLocation, appenderRefs, properties, filter };
    return load().construct(LoggerConfig, values, configuration as Configuration | null);
  },
});
