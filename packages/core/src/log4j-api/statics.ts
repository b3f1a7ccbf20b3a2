// Gives the base classes their static factories. They only declare them, because a bundle that merely logs holds those
// classes, and a bundler cannot drop a method.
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
    const values = { name: name === 'root' ? '' : name, level, additivity, includeLocation, appenderRefs, properties };
    return load().construct(LoggerConfig, { ...values, filter }, configuration as Configuration | null);
  },
});
