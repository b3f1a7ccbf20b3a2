import type { EventEmitter } from 'node:events';

/** The names of the standard levels. */
export type Level = 'fatal' | 'error' | 'warn' | 'info' | 'debug' | 'trace';
/** A standard level, or none at all. */
export type LevelWithSilent = Level | 'silent';
/** A standard or a custom level. */
export type LevelOrString = Level | (string & {});
/** Any level, or none at all. */
export type LevelWithSilentOrString = LevelWithSilent | (string & {});

/** Named values that a logger puts on each of its lines. */
export type Bindings = Record<string, unknown>;

/** The parameter of a serializer that does not declare a type: any member of it may be read or called. */
export interface LoggedValue {
  readonly [key: string]: LoggedValue;
  (...args: unknown[]): LoggedValue;
}

/** Gives what to log in place of a field's value. It may declare any type for its parameter. */
export type SerializerFn = ((value: LoggedValue) => unknown) | CallableFunction;

/** Gives the time as a JSON member after a comma, such as `,"time":1`. */
export type TimeFn = () => string;

/** A logging method: fields or an error if there are any, a message, and a value for each `%s`, `%d` or `%o`. */
export interface LogFn {
  <First>(first: First, message?: string, ...values: unknown[]): void;
  (first: unknown, ...values: unknown[]): void;
}

/** Hears `level-change`: the new level and its number, the previous ones, and the logger. */
export type LevelChangeEventListener<CustomLevels extends string = never> = (
  level: LevelWithSilentOrString,
  number: number,
  previousLevel: LevelWithSilentOrString,
  previousNumber: number,
  logger: Logger<CustomLevels>,
) => void;

/** Level numbers by name, and names by number. */
export interface LevelMapping {
  /** The number of each level. */
  values: Record<string, number>;
  /** The name of each level. */
  labels: Record<number, string>;
}

/** Anything that takes lines. */
export interface DestinationStream {
  /** Takes one line, with its line ending. */
  write(line: string): void;
}

/** Which values to hide, and how. */
export interface RedactOptions {
  /** Paths such as `user.password`, `cards[*].number` or `headers["x-key"]`. */
  paths: readonly string[];
  /** What to show in their place, or a function that gives it. The default is `[Redacted]`. */
  censor?: string | ((value: unknown, path: string[]) => unknown);
  /** Leaves the keys out altogether. */
  remove?: boolean;
}

/** Functions that reshape the parts of a line. */
export interface Formatters {
  /** Gives the members that stand for a level. */
  level?(label: string, number: number): object;
  /** Gives the bindings to use in place of those given. */
  bindings?(bindings: Bindings): object;
  /** Gives the fields to log in place of a call's. */
  log?(fields: Record<string, unknown>): object;
}

/** What a child may do differently from its parent. */
export interface ChildLoggerOptions<CustomLevels extends string = never> {
  /** The least severe level that is logged. */
  level?: LevelWithSilentOrString;
  /** Functions that rewrite the fields of their names. */
  serializers?: Record<string, SerializerFn>;
  /** Further levels, each of which gets a method. */
  customLevels?: Record<CustomLevels, number>;
  /** Functions that reshape the parts of a line. */
  formatters?: Formatters;
  /** The paths whose values are hidden. A child's take the place of its parent's. */
  redact?: readonly string[] | RedactOptions;
  /** Text that goes in front of each message. */
  msgPrefix?: string;
}

/** The options of `pino()`. */
export interface LoggerOptions<
  CustomLevels extends string = never,
  UseOnlyCustomLevels extends boolean = boolean,
> extends ChildLoggerOptions<CustomLevels> {
  /** The `name` on each line, and the logger that a configuration knows this one as. */
  name?: string;
  /** If false, nothing is logged until a level is assigned. */
  enabled?: boolean;
  /** The bindings of the root logger. The default is `pid` and `hostname`. */
  base?: object | null;
  /** Leaves out the standard levels. */
  useOnlyCustomLevels?: UseOnlyCustomLevels;
  /** Gives further fields for each call. */
  mixin?(fields: object, level: number, logger: Logger<CustomLevels>): object;
  /** Joins a call's fields with the mixin's. By default the call's win. */
  mixinMergeStrategy?(fields: object, mixed: object): object;
  /** The key of the message. The default is `msg`. */
  messageKey?: string;
  /** The key of an error. The default is `err`. */
  errorKey?: string;
  /** How the time is written, or false to leave it out. */
  timestamp?: TimeFn | boolean;
  /** Functions that intercept logging calls. */
  hooks?: {
    /** Is called in place of each enabled logging method, and logs by calling `method`. */
    logMethod?(this: Logger, args: Parameters<LogFn>, method: LogFn, level: number): void;
  };
  /** Called with each new descendant. */
  onChild?(child: Logger<CustomLevels>): void;
}

/** The level and the logging methods. */
export interface BaseLogger extends Record<LevelWithSilent, LogFn> {
  /** The level in force. */
  level: LevelWithSilentOrString;
  /** The text in front of each message. */
  readonly msgPrefix: string | undefined;
}

/** The rest of a logger. It emits `level-change` when a level is assigned. */
export interface LoggerExtras<CustomLevels extends string = never> extends EventEmitter {
  /** The release of pino that this logger behaves as. */
  readonly version: string;
  /** All its levels. */
  readonly levels: LevelMapping;
  /** The number of the level in force. */
  readonly levelVal: number;
  /** The levels that are not standard. */
  readonly customLevels: Record<CustomLevels, number>;
  /** Whether the standard levels are left out. */
  readonly useOnlyCustomLevels: boolean;
  /** Always false. pino's type has it. */
  readonly useLevelLabels: boolean;
  /** Called with each new descendant. */
  onChild: (child: Logger<CustomLevels>) => void;
  /** A logger that puts `bindings`, as they are now, on each line. */
  child<More extends string = never>(bindings: object, options?: ChildLoggerOptions<More>): Logger<CustomLevels | More>;
  /** Whether a call at that level is logged. */
  isLevelEnabled(level: LevelWithSilentOrString): boolean;
  /** A copy of the bindings, without `pid` and `hostname`. */
  bindings(): Bindings;
  /** Adds bindings to this logger, and to the children that it has from now on. */
  setBindings(bindings: object): void;
  /** Calls back when what was logged has been written, or with an error if it could not be. */
  flush(callback?: (error?: Error) => void): void;
}

/** A logger with pino's interface. */
export type Logger<CustomLevels extends string = never, UseOnlyCustomLevels extends boolean = boolean> = BaseLogger &
  LoggerExtras<CustomLevels> &
  Record<CustomLevels, LogFn> & {
    /** Whether the standard levels are left out. */
    readonly useOnlyCustomLevels: UseOnlyCustomLevels;
  };
