// Gives a logger methods that need no `this`, so that `promise.catch(log.error)` works.
import { Level } from '../events/level';
import type { LoggerCore } from './logger-core';

const { FATAL, ERROR, WARN, INFO, DEBUG, TRACE } = Level;

type Method = (...args: unknown[]) => unknown;

/** Makes one method of one logger. */
type Binder = (logger: object, core: LoggerCore) => Method;

/** The binder of each method, by its name. */
export type Binders = ReadonlyMap<string | symbol, Binder>;

/**
 * The binders for the methods of `prototype`. A test may put a spy on the prototype at any time, so each bound method
 * looks there at every call. One that logs goes straight to the core while there is no spy, and passes itself as the
 * entry, whose caller is the call site.
 *
 * They are written out, with the levels' numbers, and `args` is only spread. V8 then reduces a disabled call to one
 * comparison.
 */
// prettier-ignore
export function bindersOf(prototype: object): Binders {
  const now = prototype as Record<string, Method>;
  const { trace, debug, info, warn, error, fatal, log, catching, throwing } = now;
  return new Map(Object.entries<Binder>({
    trace: (logger, core) => function entry(...args) {
      if (now.trace !== trace) now.trace!.call(logger, ...args);
      else if (core.pipeline.gate >= 600) core.call(TRACE, entry, ...args);
    },
    debug: (logger, core) => function entry(...args) {
      if (now.debug !== debug) now.debug!.call(logger, ...args);
      else if (core.pipeline.gate >= 500) core.call(DEBUG, entry, ...args);
    },
    info: (logger, core) => function entry(...args) {
      if (now.info !== info) now.info!.call(logger, ...args);
      else if (core.pipeline.gate >= 400) core.call(INFO, entry, ...args);
    },
    warn: (logger, core) => function entry(...args) {
      if (now.warn !== warn) now.warn!.call(logger, ...args);
      else if (core.pipeline.gate >= 300) core.call(WARN, entry, ...args);
    },
    error: (logger, core) => function entry(...args) {
      if (now.error !== error) now.error!.call(logger, ...args);
      else if (core.pipeline.gate >= 200) core.call(ERROR, entry, ...args);
    },
    fatal: (logger, core) => function entry(...args) {
      if (now.fatal !== fatal) now.fatal!.call(logger, ...args);
      else if (core.pipeline.gate >= 100) core.call(FATAL, entry, ...args);
    },
    log: (logger, core) => function entry(level, ...args) {
      return now.log !== log ? now.log!.call(logger, level, ...args) : core.log(entry, level, args);
    },
    catching: (logger, core) => function entry(...args) {
      if (now.catching !== catching) now.catching!.apply(logger, args);
      else core.logError(entry, 'Catching', args);
    },
    throwing: (logger, core) => function entry(...args) {
      return now.throwing !== throwing ? now.throwing!.apply(logger, args) : core.logError(entry, 'Throwing', args);
    },
    isEnabled: (logger) => (...args) => now.isEnabled!.apply(logger, args),
    isTraceEnabled: (logger) => (...args) => now.isTraceEnabled!.apply(logger, args),
    isDebugEnabled: (logger) => (...args) => now.isDebugEnabled!.apply(logger, args),
    isInfoEnabled: (logger) => (...args) => now.isInfoEnabled!.apply(logger, args),
    isWarnEnabled: (logger) => (...args) => now.isWarnEnabled!.apply(logger, args),
    isErrorEnabled: (logger) => (...args) => now.isErrorEnabled!.apply(logger, args),
    isFatalEnabled: (logger) => (...args) => now.isFatalEnabled!.apply(logger, args),
    getName: (logger) => (...args) => now.getName!.apply(logger, args),
    getLevel: (logger) => (...args) => now.getLevel!.apply(logger, args),
    setLevel: (logger) => (...args) => now.setLevel!.apply(logger, args),
    child: (logger) => (...args) => now.child!.apply(logger, args),
  }));
}

/** Where a child logger keeps its `BoundMethods`. A private field could not be read through a Proxy around it. */
export const BOUND_METHODS = Symbol('methods');

/** By now, the reads of a child's methods have cost about as much as installing them all. */
const READS_BEFORE_INSTALLING = 64;

/** The bound methods of one logger. Each is made when it is first needed. */
export class BoundMethods {
  readonly #binders: Binders;
  readonly #logger: object;
  readonly #core: LoggerCore;
  readonly #made: Record<string | symbol, Method> = {};
  #reads = 0;

  constructor(binders: Binders, logger: object, core: LoggerCore) {
    this.#binders = binders;
    this.#logger = logger;
    this.#core = core;
  }

  /** Keeps Vue and its like from wrapping this in a Proxy of their own. */
  get [Symbol.toStringTag](): string {
    return 'BoundMethods';
  }

  /** Makes them the logger's own properties. They are not enumerable, so that it can still be cloned and compared. */
  install(): void {
    for (const [name, binder] of this.#binders) {
      const value = this.#made[name] ?? binder(this.#logger, this.#core);
      // It may have been given a spy, or have been frozen.
      if (!Object.hasOwn(this.#logger, name))
        Reflect.defineProperty(this.#logger, name, { value, writable: true, configurable: true });
    }
  }

  /** The method of that name, if it is one that is bound. */
  read(name: string | symbol): Method | undefined {
    const binder = this.#binders.get(name);
    if (binder === undefined) return undefined;
    const method = (this.#made[name] ??= binder(this.#logger, this.#core));
    if (++this.#reads === READS_BEFORE_INSTALLING) this.install();
    return method;
  }
}

/**
 * A prototype for child loggers, which binds each method as it is read. A child may be made for each request, and
 * installing its methods would cost thirty times as much as making it. Getters would do the same as this Proxy, but
 * Sinon and node:test cannot put a spy on a method that is a getter.
 */
export function bindingOnRead(prototype: object): object {
  return new Proxy(Object.create(prototype) as object, {
    get: (target, name, receiver: { readonly [BOUND_METHODS]?: BoundMethods }) =>
      (name !== BOUND_METHODS && receiver[BOUND_METHODS]?.read(name)) ||
      (Reflect.get(target, name, receiver) as unknown),
  });
}
