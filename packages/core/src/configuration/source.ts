import { processWide, recogniseAcrossCopies } from '../system/process-wide';
import { host, NO_FILES } from './host';
import { ConfigurationError, type ConfigurationProblem, type SourcePosition } from './problems';

/** Thrown when code needs the text of a configuration file, and there is no file. */
export class NoSourceError extends TypeError {
  constructor() {
    super("a file's configuration needs a source, and a '*' factory is given none when there is no file");
  }
}
recogniseAcrossCopies(NoSourceError, 'NoSourceError');

const fromFiles = processWide(
  'fileSources',
  () => new WeakMap<object, { warning?: ConfigurationProblem | undefined }>(),
);

/** The text of a configuration, and where it came from. */
export class ConfigurationSource {
  #lineStarts: number[] | undefined;

  constructor(
    /** The decoded text, without a byte-order mark, and with `\n` for every line ending. */
    readonly text: string,
    /** The path of the file. */
    readonly location: string,
  ) {}

  /** Reads a file. Throws a `ConfigurationError` if it cannot be read, is too large, or is in no known encoding. */
  static fromFile(location: string | URL): ConfigurationSource {
    if (!host.files) throw new ConfigurationError(NO_FILES, { file: String(location) });
    const { file, text, warning } = host.files.read(location);
    const source = new ConfigurationSource(text, file);
    fromFiles.set(source, { warning });
    return source;
  }

  /** Its `location`. */
  getLocation(): string {
    return this.location;
  }

  /** Its `location`. */
  toString(): string {
    return this.location;
  }

  /** The line and column of an index into `text`. */
  positionAt(offset: number): SourcePosition {
    const starts = (this.#lineStarts ??= [0, ...Array.from(this.text.matchAll(/\n/g), ({ index }) => index + 1)]);
    let low = 0;
    for (let high = starts.length - 1; low < high;) {
      const middle = (low + high + 1) >> 1;
      if (starts[middle]! <= offset) low = middle;
      else high = middle - 1;
    }
    return { file: this.location, line: low + 1, column: offset - starts[low]! + 1 };
  }
}

/** Stands in for a missing file. Reading its `text` throws a `NoSourceError`. */
export function sourceWithoutText(name: string): ConfigurationSource {
  return Object.defineProperty(new ConfigurationSource('', name), 'text', {
    enumerable: false,
    get() {
      throw new NoSourceError();
    },
  });
}

/** The source's file as it is now. Text that code gave stays as it is. */
export function readAgain(source: ConfigurationSource): ConfigurationSource {
  return fromFiles.has(source) ? ConfigurationSource.fromFile(source.location) : source;
}

/** Set if the encoding of the source's file had to be guessed. */
export function warningOf(source: ConfigurationSource | undefined): ConfigurationProblem | undefined {
  return source && fromFiles.get(source)?.warning;
}
