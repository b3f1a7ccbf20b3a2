import { type BatchReport, blamesMessages, indexesBy, protocolErrorOf, type Sender } from './batch-report';
import type { KafkaMessage, KafkaProducer, KafkaRequest } from './producer';

/**
 * When kafkajs retries a send, it partitions all messages again but skips the brokers that have answered, and so
 * reports success for messages that it never sent. It shows no sign of that but a second, identical `reduce` over the
 * array. The array returned here ends the send at that point.
 */
function refusingRetries(messages: readonly KafkaMessage[], onRetry: () => void): KafkaMessage[] {
  const seen = new Set<string>();
  function reduce(this: KafkaMessage[], ...given: [() => unknown, unknown]): unknown {
    const [callback, initial] = given;
    if (typeof initial === 'object') {
      if (seen.has(String(callback))) {
        onRetry();
        throw Object.assign(new Error('the producer could not deliver a part of a batch'), { retriable: false });
      }
      seen.add(String(callback));
    }
    return Array.prototype.reduce.apply(this, given);
  }
  return Object.defineProperty([...messages], 'reduce', { value: reduce });
}

/** Sends through a producer of the application's, which answers only for a whole `send`. */
export class ProducerSender implements Sender {
  readonly #producer: KafkaProducer;
  readonly #request: KafkaRequest;
  #connected = false;
  /** Some partition is in trouble, so each `send` is for one partition: a retry of that cannot lose a message. */
  #sendsByKey = false;
  othersMayPass = false;

  constructor(producer: KafkaProducer, request: KafkaRequest) {
    this.#producer = producer;
    this.#request = request;
  }

  async send(messages: readonly KafkaMessage[], report: BatchReport, signal: AbortSignal): Promise<void> {
    this.othersMayPass = false;
    if (!this.#connected) await this.#producer.connect?.();
    signal.throwIfAborted();
    // It stays false if the attempt fails or never ends.
    this.#connected = false;
    this.#connected = await (this.#sendsByKey ? this.#sendByKey(messages, report) : this.#sendWhole(messages, report));
  }

  async #sendWhole(messages: readonly KafkaMessage[], report: BatchReport): Promise<boolean> {
    try {
      const guarded = refusingRetries(messages, () => (this.#sendsByKey = true));
      await this.#producer.send({ ...this.#request, messages: guarded });
      report.written(messages.keys());
      return true;
    } catch (error) {
      report.refused(messages.keys(), error);
      if (blamesMessages(error)) return true;
      if (protocolErrorOf(error)) this.#sendsByKey = true;
      return false;
    }
  }

  async #sendByKey(messages: readonly KafkaMessage[], report: BatchReport): Promise<boolean> {
    this.othersMayPass = true;
    let isHealthy = true;
    const sendOne = async (indexes: number[]): Promise<void> => {
      try {
        await this.#producer.send({ ...this.#request, messages: indexes.map((index) => messages[index]!) });
        report.written(indexes);
      } catch (error) {
        report.refused(indexes, error);
        isHealthy &&= blamesMessages(error);
      }
    };
    await Promise.all(Array.from(indexesBy(messages, ({ key }, index) => key ?? index).values(), sendOne));
    this.#sendsByKey = !isHealthy;
    return isHealthy;
  }
}
