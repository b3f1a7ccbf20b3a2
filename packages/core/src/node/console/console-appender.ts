import type { LogEvent } from '../../events/log-event';
import { isExiting } from '../../system/process-end';
import { FollowedStream } from './followed-stream';
import type { Defer } from './deferred-write';
import { StandardStream } from './standard-stream';
import { option } from '../../registry/option';
import { plugin } from '../../registry/plugin-registry';
import { Appender, manageDeliveries } from '../../appenders/appender';
import { BufferedAppender } from '../../appenders/destinations/buffered-appender';
import { Outstanding } from '../../appenders/supervision/outstanding';
import { FEEDBACK } from '../../appenders/supervision/counters';

const Target = {
  /** Writes to stdout. */
  SYSTEM_OUT: 'SYSTEM_OUT',
  /** Writes to stderr. */
  SYSTEM_ERR: 'SYSTEM_ERR',
} as const;

/** The options of `ConsoleAppender`. */
const consoleAppenderOptions = {
  target: option.choice(Object.values(Target), { default: 'SYSTEM_OUT', description: 'stdout or stderr.' }),
  follow: option.boolean({
    description:
      'Whether to write through process.stdout.write or process.stderr.write. By default, only while that is replaced.',
  }),
  stallTimeout: option.duration({
    default: '5s',
    description: 'How long to wait for a full pipe that takes nothing, before output goes to a bounded backlog.',
  }),
  direct: option.boolean({
    description: 'If true, writes straight to the descriptor even if follow is set.',
    default: false,
  }),
};

/** Writes to stdout or stderr. */
@plugin({
  name: 'Console',
  category: Appender.CATEGORY,
  options: consoleAppenderOptions,
  description: 'Writes to stdout or stderr.',
})
export class ConsoleAppender extends BufferedAppender<typeof consoleAppenderOptions> {
  /** The values of the `target` option. */
  static readonly Target = Target;

  readonly #descriptor = this.options.target === 'SYSTEM_OUT' ? 1 : 2;
  readonly #direct = StandardStream.of(this.#descriptor);
  readonly #followed = FollowedStream.of(this.#descriptor);
  readonly #follow = this.options.direct ? false : this.options.follow;
  readonly #stallTimeout = this.options.stallTimeout;
  readonly #deliveries = manageDeliveries(this);
  readonly #deferred = new Outstanding();
  #isWriting = false;

  readonly #defer: Defer = () => {
    const deliveries = this.deferWrite();
    // A header or a footer holds up no flush.
    const ticket = deliveries.length > 0 ? this.#deferred.begin() : -1;
    return { owner: this.#deliveries, deliveries, onEnd: () => ticket >= 0 && this.#deferred.end(ticket) };
  };

  override start(): void {
    super.start();
    this.writeText(this.layout.getHeader());
  }

  /** A replaced `process.stdout.write` or a status listener may log while the buffer is being written. */
  override append(event: LogEvent): void {
    if (this.#isWriting) return this.#deliveries.end({ status: 'dropped', cause: FEEDBACK }, [this.#deliveries.take()]);
    this.#followed.notice(event);
    super.append(event);
  }

  /** Waits until stdout or stderr has what was logged. */
  override flush(): void | Promise<void> {
    void super.flush();
    return this.#written();
  }

  /** Writes the footer, and waits as `flush` does. */
  override stop(): void | Promise<void> {
    void super.stop();
    this.writeText(this.layout.getFooter());
    return this.#written();
  }

  protected write(bytes: Buffer, length: number, _events: number): void {
    this.#isWriting = true;
    try {
      if (this.#follow !== false && this.#writeFollowing(bytes, length)) return;
      this.#direct.write(this.#descriptor, bytes, length, this.#defer, this.#stallTimeout);
    } finally {
      this.#isWriting = false;
    }
  }

  /** Returns false if the bytes are to go straight to the descriptor after all. */
  #writeFollowing(bytes: Buffer, length: number): boolean {
    const stream = this.#followed;
    if (this.#follow) return stream.write(bytes.subarray(0, length), this.#defer);
    return stream.isReplaced() && stream.writeUnlessLogged(bytes.subarray(0, length), this.#defer);
  }

  #written(): Promise<void> | undefined {
    if (isExiting()) {
      this.#direct.settle();
      this.#followed.settle();
    }
    return this.#deferred.settled();
  }
}
