import { type BatchReport, blamesMessages, indexesBy, protocolErrorOf, type Sender } from './batch-report';
import type { KafkaMessage, KafkaProducer, KafkaRequest } from './producer';

/**
 * When kafkajs retries a send, it partitions all messages again but skips the brokers that have answered, and so
 * reports success for messages that it never sent. Its retries also hold up the whole queue for many seconds.
 *
 * kafkajs has no event for a retry. The only sign is that it calls `reduce` on the messages a second time with the same
 * callback, to group them by partition. The array returned here throws at that call, which ends the send.
 */
function refusingRetries(messages: readonly KafkaMessage[], onRetry: () => void): KafkaMessage[] {
  const seen = new Set<string>();
  function reduce(this: KafkaMessage[], ...given: [() => unknown, unknown]): unknown {
    const [callback, initial] = given;
    if (typeof initial === 'object') {
      if (seen.has(String(callback))) {
        onRetry();
        const error = new Error("the producer could not deliver a part of a batch; kafkajs's own log says why");
        throw Object.assign(error, { retriable: false });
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
  /** While a partition is failing, each key gets a `send` of its own, so that the answers tell the partitions apart. */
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
    this.othersMayPass = this.#sendsByKey;
    const groups = indexesBy(messages, ({ key }, index) => (this.#sendsByKey ? (key ?? index) : 0));
    const outcomes = await Promise.all(
      Array.from(groups.values(), (group) => this.#sendGroup(messages, group, report)),
    );
    this.#connected = outcomes.every(Boolean);
    if (this.#connected) this.#sendsByKey = false;
  }

  /** Resolves to whether the cluster is working, which it is if it took the messages or refused them for their content. */
  async #sendGroup(messages: readonly KafkaMessage[], indexes: number[], report: BatchReport): Promise<boolean> {
    const group = indexes.map((index) => messages[index]!);
    try {
      await this.#producer.send({
        ...this.#request,
        messages: refusingRetries(group, () => (this.#sendsByKey = true)),
      });
      report.written(indexes);
      return true;
    } catch (error) {
      report.refused(indexes, error);
      if (blamesMessages(error)) return true;
      if (protocolErrorOf(error)) this.#sendsByKey = true;
      return false;
    }
  }
}
