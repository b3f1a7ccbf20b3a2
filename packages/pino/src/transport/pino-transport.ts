import {
  Appender,
  BatchingAppender,
  DeliveryError,
  type Layout,
  option,
  PinoLayout,
  plugin,
  StatusLogger,
} from 'logwright';
import { loadBuilder, resolveTarget } from './load';
import { RunningTransport } from './running-transport';

/** The options of `PinoTransport`. */
const pinoTransportOptions = {
  target: option.string({
    required: true,
    description: 'The transport: a package that the application has installed, or the path of a module.',
  }),
  options: option.json({ secret: true, description: "The transport's own options, as an object or as JSON text." }),
};

/** Runs a pino transport in this process. An event counts as written when the transport has taken its line. */
@plugin({
  name: 'PinoTransport',
  category: Appender.CATEGORY,
  options: pinoTransportOptions,
  description: 'Runs a pino transport in this process. The default layout is PinoLayout.',
})
export class PinoTransport extends BatchingAppender<typeof pinoTransportOptions> {
  readonly #file = resolveTarget(this.options.target);
  readonly #settings = this.options;
  #opening: Promise<RunningTransport> | undefined = undefined;

  protected override createDefaultLayout(): Layout {
    return new PinoLayout();
  }

  protected async send(lines: readonly string[], signal: AbortSignal): Promise<void> {
    const transport = await this.#open(signal);
    const failure = await transport.write(lines, signal);
    if (!failure) return;
    const { taken, hadNext, error } = failure;
    transport.destroy(error);
    // The line that it failed on is not tried again, or one bad line would hold up all the others for ever.
    const verdicts = lines.map((_, index) =>
      index < taken ? 'written' : index === taken && hadNext ? 'failed' : 'retry',
    );
    const reason = (error as Error | undefined)?.message ?? String(error);
    throw new DeliveryError(`${this.#settings.target} failed: ${reason}`, { verdicts, cause: error });
  }

  protected override async close(): Promise<void> {
    process.off('beforeExit', this.#beforeExit);
    const opening = this.#opening;
    this.#opening = undefined;
    const { target, shutdownTimeout } = this.#settings;
    const transport = await opening?.catch(() => undefined);
    if (transport && !(await transport.end(shutdownTimeout)))
      throw new Error(`${target} did not close within shutdownTimeout, so lines that it had taken may be lost`);
  }

  /** The running instance, or a new one in place of one that has failed. */
  async #open(signal: AbortSignal): Promise<RunningTransport> {
    const running = await this.#opening?.catch(() => undefined);
    if (running && !running.failure) return running;
    process.off('beforeExit', this.#beforeExit).once('beforeExit', this.#beforeExit);
    // If the program has ended already, one more turn brings another `beforeExit`.
    setImmediate(() => {});
    const { target, options: given } = this.#settings;
    const report = (error: unknown): void =>
      StatusLogger.error(`Appender "${this.name}": ${target} failed, and lines that it had taken may be lost`, error);
    const opening = loadBuilder(this.#file).then((build) => RunningTransport.open(build, { ...given }, report));
    // An instance that never comes must not hold up the next attempt, or the end.
    const givenUp = new Promise<never>((_, reject) => signal.addEventListener('abort', () => reject(signal.reason)));
    opening.then((late) => signal.aborted && late.destroy(signal.reason)).catch(() => {});
    return (this.#opening = Promise.race([opening, givenUp]));
  }

  /** Many transports deliver their last batch only when they are ended. A later event makes a new instance. */
  readonly #beforeExit = (): void => {
    void Promise.resolve(this.flush())
      .then(() => this.close())
      .catch((error: unknown) => StatusLogger.error(`Appender "${this.name}" failed to stop`, error));
  };
}
