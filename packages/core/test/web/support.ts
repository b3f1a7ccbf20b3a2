import { AsyncLocalStorage } from 'node:async_hooks';
import * as vm from 'node:vm';
import { buildSync } from 'esbuild';

/** What each kind of host has beyond the web's common globals. */
const HOSTS = {
  browser: () => ({ document: {}, location: { hostname: 'shop.example' } }),
  'bare edge': () => ({}),
  'Next.js edge': () => ({ AsyncLocalStorage, process: { env: {} } }),
  'workerd with nodejs_compat': () => ({
    Buffer,
    process: { env: {}, getBuiltinModule: (name) => (/async_hooks$/.test(name) ? { AsyncLocalStorage } : undefined) },
  }),
};

export type HostName = keyof typeof HOSTS;

const scripts = new Map<string, vm.Script>();

/** A bundle of `names`, which are written as in an `export` statement. */
function scriptOf(specifier: string, names: string) {
  const contents = `export ${names} from '${specifier}';`;
  if (!scripts.has(contents)) {
    const { outputFiles } = buildSync({
      stdin: { contents, resolveDir: __dirname },
      bundle: true,
      platform: 'browser',
      globalName: 'L',
      write: false,
    });
    scripts.set(contents, new vm.Script(outputFiles[0].text));
  }
  return scripts.get(contents)!;
}

/** Loads a module as `L` in a realm with no global of Node's, no `eval` and, while it loads, no timers or randomness. */
export function openHost(name: HostName, extras = {}, specifier = 'logwright', names = '*') {
  const calls: [method: string, ...args: any[]][] = [];
  const methods = ['error', 'warn', 'info', 'debug', 'log', 'trace'];
  let isLoading = true;
  const afterLoading =
    (action) =>
    (...args) => {
      if (isLoading) refused.push(action.name);
      return action(...args);
    };
  const refused: string[] = [];
  const context = vm.createContext(
    {
      console: Object.fromEntries(methods.map((method) => [method, (...args) => calls.push([method, ...args])])),
      setTimeout: afterLoading((action, delay) => Number(setTimeout(action, delay).unref())),
      crypto: { getRandomValues: afterLoading((bytes) => crypto.getRandomValues(bytes)) },
      ...{ atob, clearTimeout, performance, queueMicrotask, TextDecoder, TextEncoder, URL },
      ...HOSTS[name](),
      ...extras,
    },
    { codeGeneration: { strings: false, wasm: false } },
  );
  vm.runInContext('(wrap) => (Math.random = wrap(Math.random))', context)(afterLoading);
  scriptOf(specifier, names).runInContext(context);
  isLoading = false;
  if (refused.length > 0) throw new Error(`Loading called ${refused.length} timers or sources of randomness`);
  /** Runs `program` inside the realm, so it must not use the test's variables. */
  const run = (program: (L: any, ...args: any[]) => any, ...args) =>
    vm.runInContext(`(${program})`, context)(context.L, ...args);
  /** Loads one more bundle into the realm, as the new `L`. */
  const load = (more: string) => (scriptOf(specifier, more).runInContext(context), context.L);
  return { L: context.L, calls, run, load, lines: () => calls.map(([, line]) => line) };
}

/** A host that prints `pattern` for each event. */
export function hostWithPattern(name: HostName, pattern: string) {
  const host = openHost(name);
  host.L.Configurator.initialize(configurationOf({ PatternLayout: { pattern } }));
  return host;
}

export function configurationOf(consoleOptions = {}, rest = {}) {
  return {
    Configuration: {
      Appenders: { Console: { name: 'Out', ...consoleOptions } },
      Loggers: { Root: { level: 'trace', AppenderRef: { ref: 'Out' } } },
      ...rest,
    },
  };
}
