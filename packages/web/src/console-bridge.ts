import { Appender, getLogger, Level, type Logger } from 'logwright';
import { checkOptions, LOGGER } from './check-options';

const { AsyncLocalStorage } = process.getBuiltinModule('node:async_hooks');
const { Console } = process.getBuiltinModule('node:console');
const { format } = process.getBuiltinModule('node:util');

/** Where the console's calls are logged. */
export interface ConsoleBridgeOptions {
  /** The default is `getLogger('console')`. */
  readonly logger?: Logger;
}

const LEVELS = {
  trace: Level.TRACE,
  debug: Level.DEBUG,
  log: Level.INFO,
  info: Level.INFO,
  dir: Level.INFO,
  dirxml: Level.INFO,
  table: Level.INFO,
  count: Level.INFO,
  countReset: Level.INFO,
  group: Level.INFO,
  groupCollapsed: Level.INFO,
  groupEnd: Level.INFO,
  time: Level.INFO,
  timeLog: Level.INFO,
  timeEnd: Level.INFO,
  warn: Level.WARN,
  error: Level.ERROR,
  assert: Level.ERROR,
} as const;

type Name = keyof typeof LEVELS;
type Method = (...args: unknown[]) => void;
type Methods = Record<Name, Method>;

/** Set in whatever a bridged line leads to, now or after an await. What that prints must not be logged again. */
const delivering = new AsyncLocalStorage<true>();

/** Returns a function that gives the text which a console's method would print. Counters, timers and groups carry over. */
function createFormatter(): (name: Name, args: unknown[]) => string {
  let printed = '';
  const stdout = { write: (text: string) => (printed += text) } as unknown as NodeJS.WritableStream;
  const methods = new Console({ stdout, colorMode: false, ignoreErrors: false }) as unknown as Methods;
  return (name, args) => {
    // A value may print while it is being inspected.
    const outer = printed;
    printed = '';
    try {
      methods[name](...args);
      return printed;
    } finally {
      printed = outer;
    }
  };
}

/** What `console.trace` prints, with the stack starting at the caller of `entry`. */
function traceOf(args: unknown[], entry: Method): string {
  const trace = { name: 'Trace', message: format(...args), stack: '' };
  Error.captureStackTrace(trace, entry);
  return trace.stack;
}

/** Turns each call to the global `console` into one event, formatted as Node does. Returns a function that undoes it. */
export function bridgeConsole(options: ConsoleBridgeOptions = {}): () => void {
  checkOptions(options, { logger: LOGGER });
  const { logger = getLogger('console') } = options;
  const target = console as unknown as Methods;
  const textOf = createFormatter();
  let isUndone = false;

  const replacements = (Object.keys(LEVELS) as Name[]).map((name) => {
    const original = target[name];
    const bridged: Method = (...args) => {
      if (isUndone || delivering.getStore() || Appender.isCalling()) return original.apply(target, args);
      const text = name === 'trace' ? textOf('log', [traceOf(args, bridged)]) : textOf(name, args);
      if (text !== '') delivering.run(true, () => logger.log(LEVELS[name], text.slice(0, -1)));
    };
    target[name] = bridged;
    return { name, original, bridged };
  });

  return () => {
    isUndone = true;
    // A method that someone has wrapped since stays theirs, and what it wraps now only passes calls on.
    for (const { name, original, bridged } of replacements) if (target[name] === bridged) target[name] = original;
  };
}
