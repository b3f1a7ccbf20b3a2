import { Appender, BatchingAppender, type LogEvent, plugin } from 'logwright';
import { Environment } from './environment';
import { type EncodedRecord, ENCODINGS, Exporter } from './exporter';
import { toLogRecord } from './log-record';
import { otlpAppenderOptions } from './options';
import { type Settings, settingsOf } from './settings';

/** What a queued record takes beside its bytes. */
const RECORD_OVERHEAD = 48;

/** Sends events as OpenTelemetry log records over OTLP/HTTP. A layout, if given, makes a record's body. */
@plugin({
  name: 'Otlp',
  aliases: ['OpenTelemetry'],
  category: Appender.CATEGORY,
  options: otlpAppenderOptions,
  description: "Sends events as OpenTelemetry log records over OTLP/HTTP. A layout, if given, makes a record's body.",
})
export class OtlpAppender extends BatchingAppender<typeof otlpAppenderOptions, EncodedRecord> {
  /** Undefined if the appender is disabled. */
  readonly #settings: Settings | undefined;
  readonly #exporter: Exporter | undefined;

  /** Works the settings out from the options and the variables, and opens nothing. */
  constructor(given: ConstructorParameters<typeof BatchingAppender<typeof otlpAppenderOptions>>[0]) {
    super(given);
    const environment = new Environment(globalThis.process?.env ?? {}, (message) => this.options.scope.warn(message));
    if (this.options.disabled ?? environment.boolean(['OTEL_SDK_DISABLED'])) return;
    this.#settings = settingsOf(this.options, environment);
    this.#exporter = new Exporter(this.name, this.#settings);
    this.overrideBatching({
      sendTimeout: this.#settings.sendTimeout,
      ...(given.batchSize === undefined && { batchSize: environment.integer(['OTEL_BLRP_MAX_EXPORT_BATCH_SIZE'], 1) }),
      ...(given.batchDelay === undefined && { batchDelay: environment.integer(['OTEL_BLRP_SCHEDULE_DELAY']) }),
    });
    // A batch that the queue cannot fill would always wait out its delay.
    this.overrideBatching({ batchSize: Math.min(this.options.batchSize, this.#settings.maxQueuedEvents) });
  }

  /** True with `includeLocation`, or if the layout needs the call site. */
  override requiresLocation(): boolean {
    return this.#settings !== undefined && (this.options.includeLocation || super.requiresLocation());
  }

  /** Reads the certificates, so that a bad one is an error of the configuration. */
  override start(): void {
    this.#exporter?.open();
  }

  /** Queues the event, unless the appender is disabled. */
  override append(event: LogEvent): void {
    if (this.#settings) super.append(event);
  }

  /** The event as an encoded log record. */
  protected override toItem(event: LogEvent): EncodedRecord {
    const { protocol, limits } = this.#settings!;
    const body = this.options.layout?.format(event) ?? event.message;
    return { loggerName: event.loggerName, bytes: ENCODINGS[protocol].record(toLogRecord(event, body, limits)) };
  }

  /** Once `maxQueuedEvents` are waiting, no record is small enough to fit. */
  protected override sizeOf({ loggerName, bytes }: EncodedRecord): number {
    const isFull = this.getCounters().queued >= this.#settings!.maxQueuedEvents;
    return isFull ? this.options.maxQueueSize : RECORD_OVERHEAD + loggerName.length + bytes.length;
  }

  /** Makes one export request of the batch. */
  protected send(batch: readonly EncodedRecord[], signal: AbortSignal): Promise<void> {
    return this.#exporter!.export(batch, signal);
  }

  /** Closes the connection. */
  protected override close(): void {
    this.#exporter?.close();
  }
}
