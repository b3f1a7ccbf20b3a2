/** One event, as a producer takes it. */
export interface KafkaMessage {
  /** Chooses the partition. */
  key: string | null;
  /** The bytes that the layout gave. */
  value: Buffer;
  /** Milliseconds since the epoch, in decimal. */
  timestamp?: string;
}

/** A batch, as a producer's `send` takes it. */
export interface KafkaRecord {
  /** The topic that gets the messages. */
  topic: string;
  /** The messages, in their order. */
  messages: KafkaMessage[];
  /** -1 for all replicas in sync, 1 for the leader, 0 for none. */
  acks?: number;
  /** Kafka's number for the codec: 1 is gzip. */
  compression?: number;
  /** How long the broker may take to answer, in milliseconds. */
  timeout?: number;
}

/** What the appender needs of a producer. One of kafkajs has this shape. */
export interface KafkaProducer {
  /** Called before the first batch and again after a failure, so it must be safe to repeat. */
  connect?(): Promise<unknown>;
  /** Resolves when the brokers have the messages. */
  send(record: KafkaRecord): Promise<unknown>;
}

/** Errors of Kafka's protocol that sending the same batch again cannot mend. */
const FINAL_ERRORS = [
  'MESSAGE_TOO_LARGE',
  'RECORD_LIST_TOO_LARGE',
  'INVALID_RECORD',
  'INVALID_TIMESTAMP',
  'INVALID_TOPIC_EXCEPTION',
  'INVALID_REQUIRED_ACKS',
];
const MAX_CAUSES = 10;

export function isProducer(value: unknown): value is KafkaProducer {
  return typeof (value as KafkaProducer | undefined)?.send === 'function';
}

/** kafkajs wraps the broker's error in others of its own. */
export function isFinal(error: unknown): boolean {
  let link = error as { type?: string; cause?: unknown } | undefined;
  for (let depth = 0; link && depth < MAX_CAUSES; depth++, link = link.cause as typeof link) {
    if (FINAL_ERRORS.includes(link.type ?? '')) return true;
  }
  return false;
}
