import type { Socket } from 'node:net';
import type { ConnectionOptions } from 'node:tls';
import type { Cluster, ISocketFactoryArgs, PartitionMetadata } from 'kafkajs';
import { StatusLogger } from 'logwright';
import type { ClusterSettings } from './cluster-settings';
import { createCluster, errorOfCode } from './kafkajs-cluster';
import type { KafkaMessage, KafkaRequest } from './producer';

const KEEP_ALIVE_DELAY = 60_000;
const METADATA_MAX_AGE = 300_000;
const LEADER_NOT_AVAILABLE = 5;

interface Share {
  readonly partition: number;
  readonly messages: KafkaMessage[];
}

interface ProduceAnswer {
  readonly topics: readonly { readonly partitions: readonly { partition: number; errorCode: number }[] }[];
}

/** Connections of kafkajs whose sockets are ours, so that they hold no process and can be cut at a deadline. */
export class ClusterClient {
  readonly #cluster: Cluster;
  readonly #request: KafkaRequest;
  readonly #tls: ConnectionOptions | undefined;
  readonly #sockets = new Set<Socket>();
  #destroyed = false;

  constructor(settings: ClusterSettings, tls: ConnectionOptions | undefined, request: KafkaRequest) {
    const { Kafka, logLevel } = require('kafkajs') as typeof import('kafkajs');
    const { servers, clientId, connectTimeout, metadataMaxAge, sasl } = settings;
    this.#tls = tls;
    this.#request = request;
    const kafka = new Kafka({
      // kafkajs splits at the first colon, which would break an IPv6 address.
      brokers: servers.map(({ host, port }) => `${encodeURIComponent(host)}:${port}`),
      clientId,
      sasl,
      connectionTimeout: connectTimeout,
      socketFactory: (address) => this.#connect(address),
      // Its timer would hold the process. The appender's sendTimeout does the same work.
      enforceRequestTimeout: false,
      // The appender's queue does all the retrying.
      retry: { retries: 0 },
      logLevel: logLevel.WARN,
      logCreator:
        () =>
        ({ log }) =>
          StatusLogger.debug(`kafkajs: ${log.message}`),
    });
    this.#cluster = createCluster(kafka, metadataMaxAge ?? METADATA_MAX_AGE);
  }

  /** Logs in to the bootstrap server, and asks it for the topic. */
  async connect(): Promise<void> {
    await this.#cluster.connect();
    await this.#cluster.addTargetTopic(this.#request.topic);
  }

  /** The topic's partitions. One without a leader has -1 for it. */
  async partitions(refresh: boolean): Promise<PartitionMetadata[]> {
    await (refresh ? this.#cluster.refreshMetadata() : this.#cluster.refreshMetadataIfNecessary());
    const partitions = this.#cluster.findTopicPartitionMetadata(this.#request.topic);
    if (partitions.length === 0) throw new Error(`the topic ${this.#request.topic} has no partitions`);
    return partitions;
  }

  /** Sends one request to a leader. Resolves to the error of each share, which is undefined if it was stored. */
  async produce(leader: number, shares: Share[]): Promise<(Error | undefined)[]> {
    if (leader < 0) return shares.map(() => errorOfCode(LEADER_NOT_AVAILABLE));
    const { topic, ...settings } = this.#request;
    const broker = await this.#cluster.findBroker({ nodeId: String(leader) });
    const answer = await broker.produce({ ...settings, topicData: [{ topic, partitions: shares }] });
    if (settings.acks === 0) return [];
    const answers = (answer as ProduceAnswer).topics.flatMap(({ partitions }) => partitions);
    const codes = new Map(answers.map(({ partition, errorCode }) => [partition, errorCode]));
    return shares.map(({ partition }) => {
      const code = codes.get(partition);
      if (code === undefined) return new Error(`the broker's answer leaves out partition ${partition}`);
      return code === 0 ? undefined : errorOfCode(code);
    });
  }

  /** Closes in good order. No send may be under way. */
  disconnect(): Promise<void> {
    return this.#cluster.disconnect();
  }

  /** Cuts every connection, for good. */
  destroy(): void {
    this.#destroyed = true;
    // Only an error makes kafkajs clear its timers and fail its requests.
    for (const socket of this.#sockets) socket.destroy(new Error('the attempt was given up'));
  }

  #connect({ host: encoded, port, onConnect }: ISocketFactoryArgs): Socket {
    if (this.#destroyed) throw new Error('the attempt was given up');
    const net = require('node:net') as typeof import('node:net');
    const host = encoded.replace(/%(3A|25)/g, decodeURIComponent);
    const servername = net.isIP(host) ? undefined : host;
    const socket = this.#tls
      ? (require('node:tls') as typeof import('node:tls')).connect({ ...this.#tls, host, port, servername }, onConnect)
      : net.connect({ host, port }, onConnect);
    this.#sockets.add(socket);
    socket.once('close', () => this.#sockets.delete(socket));
    return socket.setNoDelay(true).setKeepAlive(true, KEEP_ALIVE_DELAY).unref();
  }
}
