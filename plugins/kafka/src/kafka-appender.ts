import type { ConnectionOptions } from 'node:tls';
import {
  Appender,
  BatchingAppender,
  ByteBuffer,
  JsonLinesLayout,
  Layout,
  type LogEvent,
  option,
  OptionError,
  plugin,
  propertyOptions,
  scopeOption,
} from 'logwright';
import { BatchReport, type Sender } from './batch-report';
import { ClusterSender } from './cluster-sender';
import { type ClusterSettings, readClusterSettings } from './cluster-settings';
import { isProducer, type KafkaMessage, type KafkaRequest } from './producer';
import { ProducerProperties } from './producer-properties';
import { ProducerSender } from './producer-sender';

/** The options of `KafkaAppender`. */
const kafkaAppenderOptions = {
  layout: option.element(Layout, { description: 'How events become values. The default is JsonLinesLayout.' }),
  topic: option.string({ required: true, description: 'The topic to send to.' }),
  key: option.string({ perEvent: true, description: 'The key of each message, such as $${ctx:user}. Empty is none.' }),
  properties: option.groups('Property', propertyOptions, { description: "A setting of Kafka's Java producer." }),
  producer: option.object(isProducer, {
    expected: 'an object with a send method, as a producer of kafkajs is',
    description: 'A producer to use in place of one made from the properties. Its owner disconnects it.',
  }),
  syncSend: option.boolean({
    description: 'If true, events do not wait for a batch to fill: batchDelay is 0. The logging call never waits.',
  }),
  retryCount: option.integer({ min: 0, description: "Log4j's name for maxRetries." }),
  sendEventTimestamp: option.boolean({
    default: false,
    aliases: ['eventTimestamp'],
    description: 'Whether a message has the time of its event, and not the time at which it was sent.',
  }),
  scope: scopeOption,
};

const GZIP = 1;
const MAX_REQUEST_SIZE = 1024 * 1024;
/** Roughly what Kafka's record format adds to each message. */
const MESSAGE_OVERHEAD = 32;

/** An event that waits to be sent. */
interface Entry {
  /** The key of its message. */
  readonly key: string | null;
  /** The bytes, one in each character, which takes far less memory than a Buffer. */
  readonly value: string;
  /** Milliseconds since the epoch. */
  readonly time: number;
}

/** Sends events to a Kafka topic. */
@plugin({
  name: 'Kafka',
  category: Appender.CATEGORY,
  options: kafkaAppenderOptions,
  description: 'Sends events to a Kafka topic.',
})
export class KafkaAppender extends BatchingAppender<typeof kafkaAppenderOptions, Entry> {
  readonly #keyOf = this.options.scope.compile(this.options.key ?? '');
  readonly #scratch = new ByteBuffer();
  readonly #cluster: ClusterSettings | undefined;
  readonly #request: KafkaRequest;
  readonly #maxMessageSize: number;
  #tls: ConnectionOptions | undefined;
  #sender: Sender | undefined;

  constructor(given: ConstructorParameters<typeof BatchingAppender<typeof kafkaAppenderOptions, Entry>>[0]) {
    super(given);
    const { producer, syncSend, retryCount, maxBatchSize, scope } = this.options;
    const properties = new ProducerProperties(this.options.properties);
    this.#cluster = producer ? undefined : readClusterSettings(properties);
    this.#request = this.#readRequest(properties);
    this.#maxMessageSize = properties.number('max.request.size', 1) ?? MAX_REQUEST_SIZE;
    this.overrideBatching({
      batchDelay: properties.number('linger.ms') ?? (syncSend ? 0 : undefined),
      maxBatchSize: Math.min(properties.number('batch.size') ?? maxBatchSize, this.#maxMessageSize),
      maxQueueSize: properties.number('buffer.memory', 1),
      maxRetries: properties.number('retries') ?? retryCount,
      retryDelay: properties.number('retry.backoff.ms', 1),
      maxRetryDelay: properties.number('retry.backoff.max.ms', 1),
      sendTimeout: this.#request.timeout,
    });
    // Read only so that it is not reported as unknown: a logging call never blocks, so any limit is met.
    properties.number('max.block.ms');
    const reason = 'it is unknown, or has no use with this security.protocol';
    properties.warnOfUnread(scope, producer ? 'the appender was given a producer' : reason);
  }

  /** Reads the key stores, so that a bad one is an error of the configuration. */
  override start(): void {
    this.#tls = this.#cluster?.loadTls?.();
  }

  protected async send(batch: readonly Entry[], signal: AbortSignal): Promise<void> {
    const sender = (this.#sender ??= this.#createSender());
    const messages = batch.map((entry) => this.#toMessage(entry));
    const report = new BatchReport(messages);
    try {
      await new Promise<void>((resolve, reject) => {
        // End at the timeout even if the sender hangs, so that the partitions which did answer are not sent to again.
        signal.addEventListener('abort', () => reject(signal.reason as Error));
        sender.send(messages, report, signal).then(resolve, reject);
      });
    } catch (error) {
      report.refused(messages.keys(), error);
    }
    report.conclude(sender.othersMayPass);
  }

  protected override close(): void | Promise<void> {
    const sender = this.#sender;
    this.#sender = undefined;
    return sender?.close?.();
  }

  /** Events with the same key keep their order. */
  protected override orderingKeyOf({ key }: Entry): unknown {
    return key ?? undefined;
  }

  protected override toItem(event: LogEvent): Entry {
    const out = this.#scratch;
    try {
      this.layout.encode(event, out);
      const entry = {
        key: this.#keyOf(event) || null,
        value: out.bytes.toString('latin1', 0, out.length),
        time: event.time,
      };
      if (this.sizeOf(entry) <= this.#maxMessageSize) return entry;
      throw new Error(`a message is larger than max.request.size, ${this.#maxMessageSize} bytes`);
    } finally {
      out.clear();
    }
  }

  /** Only a subclass's `toItem` may keep the event. */
  protected override keepsEvents(): boolean {
    return this.toItem !== KafkaAppender.prototype.toItem;
  }

  protected override sizeOf({ key, value }: Entry): number {
    return MESSAGE_OVERHEAD + value.length + (key ? Buffer.byteLength(key) : 0);
  }

  protected override createDefaultLayout(): Layout {
    return new JsonLinesLayout();
  }

  #readRequest(properties: ProducerProperties): KafkaRequest {
    const topic = this.options.topic.trim();
    if (!/^(?!\.\.?$)[\w.-]{1,249}$/.test(topic)) {
      throw new OptionError(
        'topic',
        `must be up to 249 letters, digits, dots, hyphens and underscores, not "${topic}"`,
      );
    }
    const acks = properties.choice('acks', ['all', '-1', '0', '1']);
    const codec = properties.choice('compression.type', ['none', 'gzip', 'snappy', 'lz4', 'zstd']) ?? 'none';
    if (codec !== 'none' && codec !== 'gzip') {
      this.options.scope.warn(`kafkajs has no ${codec} compression, so gzip is used`, 'Property');
    }
    // timeout.ms is Log4j's own property, for how long a send may take.
    const log4jTimeout = properties.number('timeout.ms', 1);
    const timeout = properties.number('request.timeout.ms', 1) ?? log4jTimeout;
    // Only what is given, so that a producer's own defaults hold.
    return {
      topic,
      ...(acks && { acks: acks === 'all' ? -1 : Number(acks) }),
      ...(codec !== 'none' && { compression: GZIP }),
      ...(timeout && { timeout }),
    };
  }

  #createSender(): Sender {
    if (!this.#cluster) return new ProducerSender(this.options.producer!, this.#request);
    return new ClusterSender(this.#cluster, (this.#tls ??= this.#cluster.loadTls?.()), this.#request);
  }

  #toMessage({ key, value, time }: Entry): KafkaMessage {
    const message = { key, value: Buffer.from(value, 'latin1') };
    return this.options.sendEventTimestamp ? { ...message, timestamp: String(Math.floor(time)) } : message;
  }
}
