import type { Level, Logger } from 'logwright';
import { type LineFormat, type Members, NO_MEMBERS, type Unencoded } from './line';
import type { Fields } from './values';

/** Up to this many lines, it costs less to write a child's own bindings anew than to keep their bytes. */
const UNENCODED_LINES = 3;

/** A logger's bindings, serialised and redacted. They are prepared once for pino's lines, or once for events. */
export class BoundFields {
  readonly #parent: BoundFields | undefined;
  readonly #fields: Fields;
  #members: Members | undefined = undefined;
  #lines = 0;
  #logger: Logger | undefined;
  /** The level that `#logger` has in place of the configuration's. */
  #level: Level | undefined = undefined;

  /** The root has no parent, and is given the logger that has its bindings. */
  constructor(parent: BoundFields | undefined, fields: Fields, logger?: Logger) {
    this.#parent = parent;
    this.#fields = fields;
    this.#logger = logger;
  }

  /** All the bindings, encoded for pino's lines. */
  members(format: LineFormat): Members {
    return (this.#members ??= format.bind(this.#parent?.members(format) ?? NO_MEMBERS, this.#fields));
  }

  /** For one of the first few lines: the parent's members and this logger's own fields. Many a child logs no more. */
  unencoded(format: LineFormat): Unencoded | undefined {
    if (this.#members !== undefined || ++this.#lines > UNENCODED_LINES) return undefined;
    return { parent: this.#parent!.members(format), own: this.#fields };
  }

  /** The logwright logger that has all the bindings. */
  logger(): Logger {
    if (this.#logger === undefined) {
      this.#logger = this.#parent!.logger().unboundChild(this.#fields);
      this.#level = this.#parent!.#level;
    }
    return this.#logger;
  }

  /** The same logger, at `level` or else at the configuration's. */
  loggerAt(level: Level | undefined): Logger {
    const logger = this.logger();
    if (level !== this.#level) logger.setLevel((this.#level = level));
    return logger;
  }
}
