import { LogManager } from 'logwright';
import { BoundFields } from './bindings';
import { changes } from './configured';
import { reportFlush, standardOutput } from './destination';
import { prepareFields, shownFields } from './fields';
import { toJson } from './json';
import { DEFAULT_LEVELS, type Levels, STANDARD_LEVELS } from './levels';
import { childSettings } from './options';
import type { Settings } from './settings';
import { LoggerState } from './state';
import { symbols } from './symbols';
import type { Bindings, ChildLoggerOptions, LevelMapping, LogFn, Logger } from './types';
import { copyOf, type Fields, isObject, isPlain } from './values';
import { write } from './write';

const { EventEmitter } = process.getBuiltinModule('node:events');

/** The release of pino whose behaviour the tests compare with. */
export const PINO_VERSION = '10.4.0';

/** A symbol rather than a private field, so that a logger works behind a Proxy, as programs for pino expect. */
const STATE = Symbol('logwright.pino');

const counter = changes;

function logAt(logger: PinoLogger, level: number, caller: LogFn, ...args: unknown[]): void {
  const state = logger[STATE].current();
  if (level < state.floor) return;
  if (state.asksFilter && !state.target().mayLog(state.settings.levels.eventLevel(level))) return;
  const { logMethod } = state.settings.family;
  const self = logger as unknown as Logger;
  if (logMethod === undefined) return write(self, state, level, args, caller);
  function method(this: PinoLogger | undefined, ...given: unknown[]): void {
    const target = this?.[STATE] ? this : logger;
    write(target as unknown as Logger, target[STATE].current(), level, given, caller);
  }
  logMethod.call(self, args as Parameters<LogFn>, method, level);
}

/** `args` is only spread, so that a disabled call allocates nothing. */
function methodFor(level: number): LogFn {
  return function log(this: PinoLogger, ...args: unknown[]): void {
    const state = this[STATE];
    if (level >= state.floor || state.seen !== counter.count) logAt(this, level, log, ...args);
  };
}

function holdsObject(fields: Fields): boolean {
  for (const key in fields) if (isObject(fields[key])) return true;
  return false;
}

/**
 * Adds `given` to `parent`, and takes the values as they are now. Until the first call it is not known whether the logger
 * makes events or lines, and finding out would start the configuration, so the bindings are then prepared for both.
 */
function bind(parent: BoundFields, given: object, settings: Settings): BoundFields {
  const tookEvents = settings.family.link ? settings.family.link.tookEvents : false;
  const { dialect } = settings.family;
  const named = dialect ? dialect.fieldsFor(given as Fields) : (given as Fields);
  const source = tookEvents !== false && !isPlain(named) ? shownFields(named, settings) : named;
  const prepared = prepareFields(source, settings, tookEvents === true);
  const fields = prepared === given ? copyOf(given) : prepared;
  const bound = new BoundFields(parent, fields);
  // An object may change before the first line is written.
  if (tookEvents !== true && holdsObject(fields)) bound.members(settings.format);
  if (tookEvents !== false) bound.logger();
  return bound;
}

/** The one implementation of pino's interface. */
class PinoLogger {
  readonly [STATE]: LoggerState;

  constructor(state: LoggerState) {
    this[STATE] = state;
  }

  get level(): string {
    return this.levels.labels[this.levelVal]!;
  }

  set level(given: string | number) {
    const state = this[STATE];
    const { levels, family } = state.settings;
    const number = levels.numberOf(given);
    const emitter = this as unknown as NodeJS.EventEmitter;
    // Reading the level would start the configuration, which a program may be about to choose.
    const before = emitter.listenerCount('level-change') > 0 ? this.levelVal : undefined;
    state.assign(number);
    if (family.dialect) reportIfOverruled(state, number);
    const { labels } = levels.mapping;
    if (before !== undefined) emitter.emit('level-change', labels[number], number, labels[before], before, this);
  }

  get levelVal(): number {
    return this[STATE].currentLevel();
  }

  set levelVal(_number: number) {
    throw new TypeError('levelVal is read-only: assign level');
  }

  get levels(): LevelMapping {
    return this[STATE].settings.levels.mapping;
  }

  get customLevels(): Readonly<Record<string, number>> {
    return this[STATE].settings.levels.custom;
  }

  get useOnlyCustomLevels(): boolean {
    return this[STATE].settings.levels.onlyCustom;
  }

  get useLevelLabels(): boolean {
    return false;
  }

  get msgPrefix(): string | undefined {
    return this[STATE].settings.msgPrefix;
  }

  get version(): string {
    return PINO_VERSION;
  }

  get onChild(): Logger['onChild'] {
    return this[STATE].settings.onChild ?? this.silent;
  }

  set onChild(onChild: Logger['onChild']) {
    this[STATE].settings = { ...this[STATE].settings, onChild };
  }

  get [Symbol.toStringTag](): string {
    return 'Pino';
  }

  /** Fastify reads these serializers, lays them over its own, and passes the result to `child`. */
  get [symbols.serializersSym](): object {
    return this[STATE].settings.serializers;
  }

  silent(): void {}

  isLevelEnabled(level: string): boolean {
    const state = this[STATE].current();
    const number = state.settings.levels.find(level);
    if (number === undefined || number < state.floor) return false;
    return (
      !state.asksFilter || number === Infinity || state.target().isEnabled(state.settings.levels.eventLevel(number))
    );
  }

  child(bindings: object, given?: ChildLoggerOptions<string>): Logger {
    const parent = this[STATE];
    const { dialect, warn } = parent.settings.family;
    if (!bindings && !dialect) throw new TypeError('missing bindings for child Pino');
    const options = given && dialect ? (dialect.childOptions(given as Fields, warn) as typeof given) : given;
    const settings = options ? childSettings(parent.settings, options) : parent.settings;
    const level = options?.level ? settings.levels.numberOf(options.level) : undefined;
    const formatBindings = options?.formatters?.bindings;
    const formatted = formatBindings ? formatBindings(bindings as Bindings) : bindings;
    // Has the parent look up its configuration, so that children can copy the result even if the parent never logs.
    if (parent.takesEvents && parent.seen === counter.count) parent.target().getLevel();
    const state = new LoggerState(settings, bind(parent.bound, formatted ?? {}, settings), parent, level);
    state.formatBindings = formatBindings;
    if (dialect && level !== undefined) reportIfOverruled(state, level);
    const child = createLogger(state);
    settings.onChild?.(child);
    return child;
  }

  bindings(): Bindings {
    const { bound, settings } = this[STATE];
    const members = Buffer.from(bound.members(settings.format).bytes).toString('utf8', 1);
    const { pid, hostname, ...bindings } = JSON.parse(`{${members}}`) as Bindings;
    return bindings;
  }

  setBindings(bindings: object): void {
    const state = this[STATE];
    const formatted = state.formatBindings ? state.formatBindings(bindings as Bindings) : bindings;
    if (isObject(formatted)) state.bound = bind(state.bound, formatted, state.settings);
  }

  flush(callback?: (error?: Error) => void): void {
    if (callback !== undefined && callback !== null && typeof callback !== 'function')
      throw new TypeError('callback must be a function');
    const { takesEvents, settings } = this[STATE].current();
    if (takesEvents) return reportFlush(LogManager.flush(), callback);
    const stream: { flush?(callback: (error?: Error) => void): void; write: unknown } =
      settings.family.destination ?? standardOutput();
    if (typeof stream.flush === 'function') stream.flush(callback ?? this.silent);
    else callback?.();
  }
}

function reportIfOverruled(state: LoggerState, level: number): void {
  if (state.currentLevel() === level) return;
  const { family, levels } = state.settings;
  family.dialect!.overruled(levels.mapping.labels[level]!, family.warn);
}

/**
 * With `customProps`, pino-http reads two members of a logger to see whether its bindings have those props already.
 * Their keys are symbols of pino-http's own copy of pino, so only a Proxy can recognise them, by their descriptions.
 * The bindings are always given as empty: binding the props twice is harmless here, since no key is written twice.
 */
const inherited = new Proxy(Object.create(EventEmitter.prototype) as object, {
  get(target, key, receiver): unknown {
    if (typeof key === 'symbol' && key.description === symbols.stringifySym.description) return toJson;
    if (typeof key === 'symbol' && key.description === symbols.chindingsSym.description) return '';
    return Reflect.get(target, key, receiver);
  },
});
Object.setPrototypeOf(PinoLogger.prototype, inherited);

function defineMethods(prototype: object, methods: [name: string, method: LogFn | undefined][]): void {
  for (const [name, value] of methods) {
    Object.defineProperty(prototype, name, { value, writable: true, configurable: true });
  }
}

const methodsOf = ({ mapping }: Levels): [string, LogFn][] =>
  Object.entries(mapping.values).map(([name, level]) => [name, methodFor(level)]);

defineMethods(PinoLogger.prototype, methodsOf(DEFAULT_LEVELS));

const classes = new WeakMap<Levels, typeof PinoLogger>();

/** Custom levels get their methods from a subclass, so that making a logger defines nothing. */
function classFor(levels: Levels): typeof PinoLogger {
  let type = classes.get(levels);
  if (!type) {
    classes.set(levels, (type = class extends PinoLogger {}));
    defineMethods(
      type.prototype,
      Object.keys(STANDARD_LEVELS).map((name) => [name, undefined]),
    );
    defineMethods(type.prototype, methodsOf(levels));
  }
  return type;
}

/** The logger that has `state`. */
export function createLogger(state: LoggerState): Logger {
  const { levels } = state.settings;
  return (levels === DEFAULT_LEVELS ? new PinoLogger(state) : new (classFor(levels))(state)) as unknown as Logger;
}
