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

/** What every batch of an appender is sent with. */
export type KafkaRequest = Omit<KafkaRecord, 'messages'>;

export function isProducer(value: unknown): value is KafkaProducer {
  return typeof (value as KafkaProducer | undefined)?.send === 'function';
}
