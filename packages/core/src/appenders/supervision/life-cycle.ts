import { isPromise } from '../../system/timers';
import { after, andFinally } from './maybe-async';

export type State = 'new' | 'starting' | 'running' | 'failed' | 'stopping' | 'stopped';

type Result = void | Promise<void>;
type Step = () => Result;
type Steps = Record<'start' | 'flush' | 'stop', Step>;

/** What a base class with a queue needs done around the steps of its subclass, which need not call `super`. */
export interface QueueSteps {
  open(): void;
  flush(ownFlush: Step): Result;
  /** The first part of a stop. A `start` that comes meanwhile calls the rest off. */
  drain(): Result;
  close(ownStop: Step): Result;
}

const LIFE_CYCLE = Symbol.for('logwright.lifeCycle');

/**
 * The state of one appender. It stands in for the appender's `start`, `flush` and `stop`, so the state is right
 * whoever calls them, and a repeated `start` or `stop` returns the first one's result.
 */
export class LifeCycle {
  state: State = 'new';
  /** Why the state is `failed`. */
  cause: unknown = undefined;
  /** For a `start` or `stop` that is under way. It never rejects. */
  pending: Promise<void> | undefined = undefined;
  queue: QueueSteps | undefined = undefined;
  readonly #appender: Steps;
  /** The steps as the appender's class wrote them. */
  readonly own = {} as Steps;
  readonly #standIns: Partial<Steps> = {};
  #result: Result = undefined;
  /** Counts transitions, so that a step that ends late can tell that another has followed it. */
  #transition = 0;
  #canCallOffStop = false;

  private constructor(appender: Steps) {
    this.#appender = appender;
  }

  static of(appender: Steps): LifeCycle {
    if (!(LIFE_CYCLE in appender)) Object.defineProperty(appender, LIFE_CYCLE, { value: new LifeCycle(appender) });
    return Reflect.get(appender, LIFE_CYCLE) as LifeCycle;
  }

  get isStopped(): boolean {
    return this.state === 'stopping' || this.state === 'stopped';
  }

  /** Takes the place of the appender's steps. Call it again once class fields may have replaced the stand-ins. */
  adoptSteps(): this {
    for (const step of ['start', 'flush', 'stop'] as const) {
      const own = this.#appender[step];
      if (own === this.#standIns[step] || (step === 'flush' && !this.queue)) continue;
      // A replacement may call the stand-in that it replaced, which then is no more than the step that it stood for.
      const value = (): Result => (this.#standIns[step] === value ? this.#run(step) : own.call(this.#appender));
      this.own[step] = own;
      this.#standIns[step] = value;
      Object.defineProperty(this.#appender, step, { value, writable: true, configurable: true });
    }
    return this;
  }

  #run(step: keyof Steps): Result {
    const own = (): Result => this.own[step].call(this.#appender);
    if (step === 'flush') return this.queue!.flush(own);
    return step === 'start' ? this.#start(own) : this.#stop(own);
  }

  #start(ownStart: Step): Result {
    if (this.state === 'starting' || this.state === 'running') return this.#result;
    this.queue?.open();
    const callsOffStop = this.state === 'stopping' && this.#canCallOffStop;
    const { pending } = this;
    return this.#pass('starting', 'running', 'failed', () => (callsOffStop ? undefined : after(pending, ownStart)));
  }

  /** A stop that throws has still happened. */
  #stop(ownStop: Step): Result {
    if (this.isStopped) return this.#result;
    const { queue } = this;
    this.#canCallOffStop = queue !== undefined && this.state === 'running';
    return this.#pass('stopping', 'stopped', 'stopped', () => {
      if (!queue) return ownStop();
      const transition = this.#transition;
      return andFinally(queue.drain, () => {
        if (transition !== this.#transition) return;
        this.#canCallOffStop = false;
        return queue.close(ownStop);
      });
    });
  }

  #pass(during: State, onSuccess: State, onFailure: State, step: Step): Result {
    const transition = ++this.#transition;
    const reach = (state: State, cause?: unknown): void => {
      if (transition === this.#transition) [this.state, this.cause, this.pending] = [state, cause, undefined];
    };
    reach(during);
    this.#result = undefined;
    let result: Result;
    try {
      result = this.#result = step();
    } catch (cause) {
      reach(onFailure, cause);
      throw cause;
    }
    if (!isPromise(result)) return reach(onSuccess);
    this.pending = Promise.resolve(result).then(
      () => reach(onSuccess),
      (cause: unknown) => reach(onFailure, cause),
    );
    return result;
  }
}

/** A field as it is written, or as Babel and esbuild compile it: `define(this, "start", ...)`. */
const DEFINES_STEP = /(?<!const |let |#)\b(start|stop)\s*=[^=]|this,\s*["'](start|stop)["']/;
const mayDefineSteps = new WeakMap<object, boolean>();

/**
 * Lets a program call a class-field `start` or `stop` itself, before the framework has met the appender and adopted them.
 * A field is defined after the base's constructor has run, which only a proxy can see. A proxy slows every call, so it
 * is kept to classes whose text assigns one of the two.
 */
export function watchStepFields<Instance extends Steps>(appender: Instance, base: object): Instance {
  const assigns = (type: object): boolean =>
    type !== base &&
    type !== Function.prototype &&
    (DEFINES_STEP.test(Function.prototype.toString.call(type)) || assigns(Object.getPrototypeOf(type) as object));
  const type = appender.constructor;
  if (!mayDefineSteps.has(type)) mayDefineSteps.set(type, assigns(type));
  if (!mayDefineSteps.get(type)) return appender;
  return new Proxy(appender, {
    defineProperty(target, name, descriptor) {
      const isDefined = Reflect.defineProperty(target, name, descriptor);
      if (name === 'start' || name === 'stop') LifeCycle.of(target).adoptSteps();
      return isDefined;
    },
  });
}
