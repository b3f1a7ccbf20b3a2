import { DeliveryError, type ItemVerdict } from 'logwright';
import type { KafkaMessage } from './producer';

const TOO_LARGE = ['MESSAGE_TOO_LARGE', 'RECORD_LIST_TOO_LARGE'];
/** Errors of Kafka's protocol that sending the same messages again cannot mend. */
const FINAL = ['INVALID_RECORD', 'INVALID_TIMESTAMP', 'INVALID_TOPIC_EXCEPTION', 'INVALID_REQUIRED_ACKS'];
const MAX_CAUSES = 10;

/** The name that Kafka's protocol has for an error. kafkajs wraps the broker's error in others of its own. */
export function protocolErrorOf(error: unknown): string | undefined {
  let link = error as { type?: unknown; cause?: unknown } | undefined;
  for (let depth = 0; link && depth < MAX_CAUSES; depth++, link = link.cause as typeof link) {
    if (typeof link.type === 'string') return link.type;
  }
  return undefined;
}

/** Whether an error is about the messages, and says nothing of the cluster's health. */
export function blamesMessages(error: unknown): boolean {
  const name = protocolErrorOf(error) ?? '';
  return TOO_LARGE.includes(name) || FINAL.includes(name);
}

/** A way to the brokers. */
export interface Sender {
  /** Tells `report` of each answer as it comes. If it throws, or `signal` aborts, the unanswered messages are refused. */
  send(messages: readonly KafkaMessage[], report: BatchReport, signal: AbortSignal): Promise<void>;
  /** Whether messages with other keys may get through while those of the last batch do not. */
  readonly othersMayPass: boolean;
  close?(): void | Promise<void>;
}

const WRITTEN = Symbol('written');
const UNANSWERED = Symbol('unanswered');

/** What became of each message in one attempt. Only an acknowledged message is written. */
export class BatchReport {
  readonly #messages: readonly KafkaMessage[];
  readonly #outcomes: unknown[];

  constructor(messages: readonly KafkaMessage[]) {
    this.#messages = messages;
    this.#outcomes = messages.map(() => UNANSWERED);
  }

  written(indexes: Iterable<number>): void {
    for (const index of indexes) this.#outcomes[index] = WRITTEN;
  }

  refused(indexes: Iterable<number>, error: unknown): void {
    for (const index of indexes) if (this.#outcomes[index] === UNANSWERED) this.#outcomes[index] = error;
  }

  /**
   * Throws a DeliveryError with a verdict for each message, unless all were written. One that was too large gets none,
   * which has the batch split. One without a key is never postponed, because the next attempt may use any partition.
   */
  conclude(othersMayPass: boolean): void {
    const errors = this.#outcomes.filter((outcome) => outcome !== WRITTEN);
    if (errors.length === 0) return;
    const verdicts = this.#outcomes.map((outcome, index): ItemVerdict | undefined => {
      if (outcome === WRITTEN) return 'written';
      const name = protocolErrorOf(outcome) ?? '';
      if (TOO_LARGE.includes(name)) return undefined;
      if (FINAL.includes(name)) return 'failed';
      return othersMayPass && this.#messages[index]!.key !== null ? 'postpone' : 'retry';
    });
    const cause = verdicts.includes('failed') ? this.#outcomes[verdicts.indexOf('failed')] : errors[0];
    const message = String((cause as Error | undefined)?.message ?? cause);
    throw new DeliveryError(message, { verdicts, tooLarge: verdicts.includes(undefined), cause });
  }
}

/** The indexes of `messages` in each group, in order. */
export function indexesBy<Group>(
  messages: readonly KafkaMessage[],
  groupOf: (message: KafkaMessage, index: number) => Group,
): Map<Group, number[]> {
  const groups = new Map<Group, number[]>();
  messages.forEach((message, index) => {
    const group = groupOf(message, index);
    if (!groups.get(group)?.push(index)) groups.set(group, [index]);
  });
  return groups;
}
