import * as logwright from 'logwright';
import { createRoot } from './create';
import {
  type Destination as OwnDestination,
  destination as createDestination,
  type DestinationOptions as OwnDestinationOptions,
} from './destination';
import { Levels } from './levels';
import { PINO_VERSION } from './logger';
import {
  type SerializedError as ErrorSummary,
  type SerializedRequest as RequestSummary,
  type SerializedResponse as ResponseSummary,
  type StdSerializers,
  stdSerializers as serializers,
} from './std-serializers';
import { symbols as knownSymbols } from './symbols';
import { stdTimeFunctions as timeFunctions } from './time';
import type * as transports from './transport/pino-transport';
import type * as types from './types';

/** Makes a logger with pino's interface. It logs through the configuration, or writes pino's lines if there is none. */
function pino<CustomLevels extends string = never, UseOnlyCustomLevels extends boolean = boolean>(
  options?: types.LoggerOptions<CustomLevels, UseOnlyCustomLevels> | types.DestinationStream | string,
  destination?: types.DestinationStream | string,
): types.Logger<CustomLevels, UseOnlyCustomLevels> {
  return createRoot(options, destination) as unknown as types.Logger<CustomLevels, UseOnlyCustomLevels>;
}

/** The types and the other exports, as members of the function. */
// A namespace is the only way to give a callable CommonJS export its types.
// eslint-disable-next-line @typescript-eslint/no-namespace
declare namespace pino {
  /** The level and the logging methods. */
  export type BaseLogger = types.BaseLogger;
  /** Named values that a logger puts on each of its lines. */
  export type Bindings = types.Bindings;
  /** What a child may do differently from its parent. */
  export type ChildLoggerOptions<CustomLevels extends string = never> = types.ChildLoggerOptions<CustomLevels>;
  /** What `pino.destination` gives. */
  export type Destination = OwnDestination;
  /** Where and how `pino.destination` writes. */
  export type DestinationOptions = OwnDestinationOptions;
  /** Anything that takes lines. */
  export type DestinationStream = types.DestinationStream;
  /** The names of the standard levels. */
  export type Level = types.Level;
  /** A listener for `level-change`. */
  export type LevelChangeEventListener<Custom extends string = never> = types.LevelChangeEventListener<Custom>;
  /** Level numbers by name, and names by number. */
  export type LevelMapping = types.LevelMapping;
  /** A standard or a custom level. */
  export type LevelOrString = types.LevelOrString;
  /** A standard level, or none at all. */
  export type LevelWithSilent = types.LevelWithSilent;
  /** Any level, or none at all. */
  export type LevelWithSilentOrString = types.LevelWithSilentOrString;
  /** A parsed line. */
  export type LogDescriptor = Record<string, unknown>;
  /** A logging method. */
  export type LogFn = types.LogFn;
  /** A logger with pino's interface. */
  export type Logger<Custom extends string = never, OnlyCustom extends boolean = boolean> = types.Logger<
    Custom,
    OnlyCustom
  >;
  /** What a logger has besides its level and its logging methods. */
  export type LoggerExtras<Custom extends string = never> = types.LoggerExtras<Custom>;
  /** The options of `pino()`. */
  export type LoggerOptions<Custom extends string = never, OnlyCustom extends boolean = boolean> = types.LoggerOptions<
    Custom,
    OnlyCustom
  >;
  /** Gives further fields for each call. */
  export type MixinFn<Custom extends string = never> = NonNullable<types.LoggerOptions<Custom>['mixin']>;
  /** Which values to hide, and how. */
  export type redactOptions = types.RedactOptions;
  /** An error as plain fields. */
  export type SerializedError = ErrorSummary;
  /** The parts of a request that are logged. */
  export type SerializedRequest = RequestSummary;
  /** The parts of a response that are logged. */
  export type SerializedResponse = ResponseSummary;
  /** Gives what to log in place of a field's value. */
  export type SerializerFn = types.SerializerFn;
  /** Gives the time as a JSON member after a comma. */
  export type TimeFn = types.TimeFn;

  /** A destination for a path, a file descriptor, or options. The default is stdout. */
  export const destination: typeof createDestination;
  /** The standard levels. */
  export const levels: types.LevelMapping;
  /** The serializers that pino comes with. */
  export const stdSerializers: StdSerializers;
  /** Values for the `timestamp` option. */
  export const stdTimeFunctions: typeof timeFunctions;
  /** The keys under which libraries that are written for pino look inside a logger or a destination. */
  export const symbols: typeof knownSymbols;
  /** The release of pino that this package behaves as. */
  export const version: string;
  /** pino's line, for any appender. */
  export const PinoLayout: typeof logwright.PinoLayout;
  /** An appender that runs a pino transport in this process. */
  export const PinoTransport: typeof transports.PinoTransport;

  export { pino, pino as default };
}

function unsupported(name: string, replacement: string): () => never {
  return () => {
    throw new TypeError(`pino.${name} is not supported: ${replacement}`);
  };
}

const loadTransport = (): typeof transports => require('./transport/pino-transport') as typeof transports;

Object.assign(pino, {
  pino,
  default: pino,
  destination: createDestination,
  levels: new Levels().mapping,
  stdSerializers: serializers,
  stdTimeFunctions: timeFunctions,
  symbols: knownSymbols,
  version: PINO_VERSION,
  transport: unsupported('transport', 'use a PinoTransport appender in a logwright configuration'),
  multistream: unsupported('multistream', 'use a logwright configuration with an AppenderRef for each destination'),
});
// The plugins load on first use, so that a program which only logs starts sooner.
Object.defineProperties(pino, {
  PinoLayout: { enumerable: true, get: () => logwright.PinoLayout },
  PinoTransport: { enumerable: true, get: () => loadTransport().PinoTransport },
});
logwright.PluginRegistry.getDefault().defer(logwright.Appender.CATEGORY, ['PinoTransport'], loadTransport);

// Never run: Node finds the names for `import { pino }` by reading this line.
if (false as boolean) {
  const _ = undefined;
  module.exports = {
    pino: _,
    destination: _,
    levels: _,
    stdSerializers: _,
    stdTimeFunctions: _,
    symbols: _,
    version: _,
    transport: _,
    multistream: _,
    PinoLayout: _,
    PinoTransport: _,
  };
}

export = pino;
