import type { PartitionMetadata } from 'kafkajs';
import type { KafkaMessage } from './producer';

/** How long messages without a key stay away from a partition that has failed, unless it gets another leader. */
const AVOID_FOR = 30_000;

/** Places keys as Kafka's Java producer does, and deals other messages out to the partitions that work. */
export class Partitioner {
  readonly #place = (require('kafkajs') as typeof import('kafkajs')).Partitioners.DefaultPartitioner();
  readonly #failures = new Map<number, { readonly leader: number; readonly until: number }>();

  /** The function that gives each message of a batch its partition. */
  among(topic: string, partitions: PartitionMetadata[]): (message: KafkaMessage) => PartitionMetadata {
    const byId = new Map(partitions.map((partition) => [partition.partitionId, partition]));
    const healthy = partitions.filter((partition) => this.isHealthy(partition));
    return (message) => {
      const partitionMetadata = message.key === null && healthy.length > 0 ? healthy : partitions;
      return byId.get(this.#place({ topic, partitionMetadata, message }))!;
    };
  }

  isHealthy({ partitionId, leader }: PartitionMetadata): boolean {
    const failure = this.#failures.get(partitionId);
    return leader >= 0 && (failure?.leader !== leader || failure.until < performance.now());
  }

  failed({ partitionId, leader }: PartitionMetadata): void {
    this.#failures.set(partitionId, { leader, until: performance.now() + AVOID_FOR });
  }

  answered({ partitionId }: PartitionMetadata): void {
    this.#failures.delete(partitionId);
  }
}
