import type { Appender } from '../appenders/appender';
import type { ConfigurationProblem } from './problems';

/** A configuration file that has been read. */
export interface SourceFile {
  /** Its absolute path. */
  readonly file: string;
  readonly text: string;
  /** Set if the encoding had to be guessed. */
  readonly warning?: ConfigurationProblem;
}

/** Finds, reads and watches configuration files. */
export interface ConfigurationFiles {
  /** The absolute path for a `file:` URL, or for a path that starts at `folder`. Throws for a remote location. */
  pathOf(location: string, folder: string): string;
  /** Throws a `ConfigurationError` if it cannot. */
  read(location: string | URL): SourceFile;
  /** Calls `onChange` when one of `files` or `resources` has changed, until the function that it returns is called. */
  watch(files: readonly string[], resources: readonly string[], interval: number, onChange: () => void): () => void;
}

/** A context that has opted in to `logUncaught` or `drainOnSignals`. */
export interface Participant {
  /** Logs the crash. Absent unless the context asks for `logUncaught`. */
  readonly logCrash: ((error: unknown, origin: string) => void) | undefined;
  /** Whether SIGTERM and its like wait for `flush`. */
  readonly drainsOnSignals: boolean;
  /** Settles within the context's deadline. */
  flush(): Promise<unknown>;
}

/** Why a file cannot be used where the host has no `files`. */
export const NO_FILES =
  'A configuration file needs Node.js, and this is the web entry of logwright; give Configurator.initialize an object';

/**
 * What the engine needs of the plugins above it, which it may not import. Each entry file installs its own before it
 * exports anything: `node/host.ts` or `web/host.ts`. An optional member is for what only Node can do.
 */
export interface Host {
  /** The appender of the default configuration. */
  createDefaultAppender(name: string): Appender;
  /** Configuration files. */
  readonly files?: ConfigurationFiles;
  /** Tells the registry of the plugins that the application's packages declare. It is safe to repeat. */
  discoverPlugins?(): void;
  /** Loads a path or a package name as the application would, from `folder` first. */
  loadModule?(specifier: string, folder: string): unknown;
  /** Groups to start in turn, so that an appender which fails does so before the others have touched their files. */
  inStartOrder?(appenders: Iterable<Appender>): Appender[][];
  /** Returns a function that removes the empty files and folders which starting the appenders has made. */
  noteAbsentFiles?(appenders: Iterable<Appender>): () => void;
  /** Drains before a signal or a crash ends the process, until the function that it returns is called. */
  joinTermination?(participant: Participant): () => void;
  /** Makes a configuration from an older copy of logwright into one that this copy can run. */
  adoptConfiguration?(configuration: object): object;
}

/**
 * The installed host. Entry files assign to it directly: the minifier of webpack 5.114 prints invalid code for a
 * function that is called once with an object of functions.
 */
export const host = {} as Host;
