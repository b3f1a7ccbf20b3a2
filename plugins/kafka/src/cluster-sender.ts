import type { ConnectionOptions } from 'node:tls';
import type { PartitionMetadata } from 'kafkajs';
import { type BatchReport, blamesMessages, indexesBy, type Sender } from './batch-report';
import { bootstrap } from './bootstrap';
import { ClusterClient } from './cluster-client';
import type { ClusterSettings } from './cluster-settings';
import { Partitioner } from './partitioner';
import type { KafkaMessage, KafkaRequest } from './producer';

/** Sends each partition's share of a batch to its leader, once, and reports each partition's answer. */
export class ClusterSender implements Sender {
  readonly #settings: ClusterSettings;
  readonly #tls: ConnectionOptions | undefined;
  readonly #request: KafkaRequest;
  readonly #partitioner = new Partitioner();
  readonly #servers: ClusterSettings['servers'][number][];
  #client: ClusterClient | undefined;
  /** The topic's partitions in the current attempt. Empty until the cluster has named them. */
  #partitions: readonly PartitionMetadata[] = [];
  #leadersMayHaveMoved = false;

  constructor(settings: ClusterSettings, tls: ConnectionOptions | undefined, request: KafkaRequest) {
    this.#settings = settings;
    this.#tls = tls;
    this.#request = request;
    this.#servers = [...settings.servers];
  }

  get othersMayPass(): boolean {
    return this.#partitions.some((partition) => this.#partitioner.isHealthy(partition));
  }

  async send(messages: readonly KafkaMessage[], report: BatchReport, signal: AbortSignal): Promise<void> {
    this.#partitions = [];
    const client = (this.#client ??= await this.#bootstrap(signal));
    const unanswered = new Set<PartitionMetadata>();
    // The next attempt starts afresh from the bootstrap servers, since the brokers that were known may all be gone.
    const giveUp = (): void => {
      for (const partition of unanswered) this.#partitioner.failed(partition);
      client.destroy();
      if (this.#client === client) this.#client = undefined;
    };
    signal.addEventListener('abort', giveUp);
    try {
      const partitions = await client.partitions(this.#leadersMayHaveMoved);
      signal.throwIfAborted();
      this.#partitions = partitions;
      this.#leadersMayHaveMoved = false;
      const shares = indexesBy(messages, this.#partitioner.among(this.#request.topic, partitions));
      for (const partition of shares.keys()) unanswered.add(partition);
      const sendTo = async (leader: number): Promise<void> => {
        const led = [...shares].filter(([partition]) => partition.leader === leader);
        const data = led.map(([{ partitionId }, indexes]) => ({
          partition: partitionId,
          messages: indexes.map((index) => messages[index]!),
        }));
        try {
          const errors = await client.produce(leader, data);
          led.forEach(([partition, indexes], at) => {
            unanswered.delete(partition);
            this.#judge(partition, indexes, errors[at], report);
          });
        } catch (error) {
          for (const [, indexes] of led) report.refused(indexes, error);
        }
      };
      await Promise.all(Array.from(new Set(Array.from(shares.keys(), ({ leader }) => leader)), sendTo));
      if (unanswered.size > 0) giveUp();
    } catch (error) {
      giveUp();
      throw error;
    } finally {
      signal.removeEventListener('abort', giveUp);
    }
  }

  close(): void | Promise<void> {
    const client = this.#client;
    this.#client = undefined;
    return client?.disconnect();
  }

  #judge(partition: PartitionMetadata, indexes: number[], error: Error | undefined, report: BatchReport): void {
    if (error) report.refused(indexes, error);
    else report.written(indexes);
    if (!error || blamesMessages(error)) return this.#partitioner.answered(partition);
    this.#partitioner.failed(partition);
    this.#leadersMayHaveMoved = true;
  }

  #bootstrap(signal: AbortSignal): Promise<ClusterClient> {
    const candidates = this.#servers.map(
      (server) => () => new ClusterClient({ ...this.#settings, servers: [server] }, this.#tls, this.#request),
    );
    // The servers take turns to be first. Otherwise, a short sendTimeout might never get past a silent one.
    this.#servers.push(this.#servers.shift()!);
    this.#leadersMayHaveMoved = false;
    return bootstrap(candidates, signal);
  }
}
