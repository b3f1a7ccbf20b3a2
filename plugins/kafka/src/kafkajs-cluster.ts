import type { Cluster, Kafka } from 'kafkajs';

// The private parts of kafkajs 2.2.4 that lead from a client to its connections. package.json pins that version.

interface RequestQueue {
  readonly pending: readonly unknown[];
  scheduleCheckPendingRequests(): void;
}

interface Exchange {
  readonly request: { readonly apiName: string };
  readonly response: { parse(decoded: unknown): Promise<unknown> };
}

interface ConnectionPool {
  readonly pool: readonly { readonly requestQueue: RequestQueue }[];
  send(exchange: Exchange): Promise<unknown>;
}

interface PrivateCluster extends Cluster {
  readonly connectionPoolBuilder: { build(destination?: unknown): Promise<ConnectionPool> };
}

const CREATE_CLUSTER = 'private:Kafka:createCluster';

/**
 * After its first answer, a connection polls its empty queue for ever with a negative timeout. That burns CPU, keeps
 * the process alive and makes newer Node.js print a warning. Queueing a request starts the poll again.
 */
function pollOnlyWhenPending(queue: RequestQueue): void {
  const schedule = queue.scheduleCheckPendingRequests.bind(queue);
  queue.scheduleCheckPendingRequests = () => {
    if (queue.pending.length > 0) schedule();
  };
}

/** kafkajs throws a whole answer away when one partition has an error. This leaves those errors to the caller. */
function keepPartitionErrors(connections: ConnectionPool): void {
  const send = connections.send.bind(connections);
  connections.send = (exchange) => {
    const { request, response } = exchange;
    const parse = async (decoded: unknown): Promise<unknown> => {
      if (request.apiName === 'Produce') return decoded;
      if (request.apiName !== 'Metadata') return response.parse(decoded);
      const { topicMetadata } = decoded as { topicMetadata: object[] };
      await response.parse({ topicMetadata: topicMetadata.map((topic) => ({ ...topic, partitionMetadata: [] })) });
      return decoded;
    };
    return send({ ...exchange, response: { ...response, parse } });
  };
}

/** The layer of kafkajs below its producer: connections, logins and metadata. Other clients are untouched. */
export function createCluster(kafka: Kafka, metadataMaxAge: number): Cluster {
  const key = Object.getOwnPropertySymbols(kafka).find(({ description }) => description === CREATE_CLUSTER);
  if (!key) throw new Error('@logwright/kafka needs kafkajs 2.2.4, and another version is installed in its place');
  const cluster = (kafka as unknown as Record<symbol, (settings: object) => PrivateCluster>)[key]!({ metadataMaxAge });
  const builder = cluster.connectionPoolBuilder;
  const build = builder.build.bind(builder);
  builder.build = async (destination) => {
    const connections = await build(destination);
    for (const { requestQueue } of connections.pool) pollOnlyWhenPending(requestQueue);
    keepPartitionErrors(connections);
    return connections;
  };
  return cluster;
}

/** The error that kafkajs has for a code of Kafka's protocol. */
export function errorOfCode(code: number): Error {
  const errors = require('kafkajs/src/protocol/error') as { createErrorFromCode(code: number): Error };
  return errors.createErrorFromCode(code);
}
