import type { Level, Logger } from 'logwright';
import { type LineFormat, type Members, NO_MEMBERS } from './line';
import type { Fields } from './values';

/** A logger's bindings, serialised and redacted. They are prepared once for pino's lines, or once for events. */
export class BoundFields {
  readonly #parent: BoundFields | undefined;
  readonly #fields: Fields;
  #members: Members | undefined = undefined;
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

  /** The logwright logger that has all the bindings. */
  logger(): Logger {
    if (this.#logger === undefined) {
      this.#logger = this.#parent!.logger().child(this.#fields);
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
