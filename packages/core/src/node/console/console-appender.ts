import type { LogEvent } from '../../events/log-event';
import { survivesErrors } from '../../io/byte-sink';
import { StandardStream } from './standard-stream';
import { option } from '../../registry/option';
import { plugin } from '../../registry/plugin-registry';
import { Appender, TALLY } from '../../appenders/appender';
import { BufferedAppender } from '../../appenders/buffered-appender';
import { FEEDBACK } from '../../appenders/tally';

const Target = { SYSTEM_OUT: 'SYSTEM_OUT', SYSTEM_ERR: 'SYSTEM_ERR' } as const;
const MAX_FOLLOW_BYTES = 16 * 1024 * 1024;

const options = {
  target: option.choice(Object.values(Target), { default: 'SYSTEM_OUT', description: 'stdout or stderr.' }),
  follow: option.boolean({
    default: false,
    description:
      'Writes through process.stdout.write or process.stderr.write, so that code which replaces them sees it.',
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

@plugin({ name: 'Console', category: Appender.CATEGORY, options, description: 'Writes to stdout or stderr.' })
export class ConsoleAppender extends BufferedAppender<typeof options> {
  static readonly Target = Target;

  readonly #stream = StandardStream.of(this.options.target === 'SYSTEM_OUT' ? 1 : 2);
  readonly #follows = this.options.follow && !this.options.direct;
  #isWriting = false;

  override start(): void {
    super.start();
    this.writeText(this.layout.getHeader());
  }

  /** A replaced `process.stdout.write` or a status listener may log while the buffer is being written. */
  override append(event: LogEvent): void {
    if (this.#isWriting) this[TALLY].drop(1, FEEDBACK);
    else super.append(event);
  }

  override stop(): void {
    void super.stop();
    this.writeText(this.layout.getFooter());
  }

  protected write(bytes: Buffer, length: number, events: number): void {
    this.#isWriting = true;
    try {
      if (this.#follows) this.#follow(bytes.toString('utf8', 0, length), events);
      else this.#writeDirectly(bytes, length, events);
    } finally {
      this.#isWriting = false;
    }
  }

  #writeDirectly(bytes: Buffer, length: number, events: number): void {
    const written = this.#stream.write(bytes, length, this.options.stallTimeout);
    if (written < length) this.#stream.enqueue(bytes.subarray(written, length), () => this.#takeBack(events));
  }

  #follow(text: string, events: number): void {
    const stream = this.options.target === 'SYSTEM_OUT' ? process.stdout : process.stderr;
    if (stream.writableLength > MAX_FOLLOW_BYTES) return this.#takeBack(events);
    survivesErrors(stream);
    stream.write(text, (error) => error && this.#takeBack(events, error));
  }

  /** For events that count as written because `write` accepted them. */
  #takeBack(events: number, error?: Error): void {
    this[TALLY].takeBack(events);
    if (error) this[TALLY].fail(events, error);
    else this[TALLY].drop(events, 'the reader of the console has stalled');
  }
}
