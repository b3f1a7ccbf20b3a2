import * as net from 'node:net';
import { numbersIn } from '../../../../test/support/appender-under-test';
import { listen } from '../../../../test/support/servers';
import { framed, int16, int32, onFrames } from './cluster';

const [PRODUCE, METADATA, API_VERSIONS] = [0, 3, 18];
const [LEADER_NOT_AVAILABLE, NOT_LEADER, TOO_LARGE] = [5, 6, 10];
export const [NOT_ENOUGH_REPLICAS, NOT_ENOUGH_REPLICAS_AFTER_APPEND, INVALID_RECORD] = [19, 20, 87];
const TOPIC = 'logs';

type Parts = Buffer | Parts[];
const text = (value: string): Parts => [int16(value.length), Buffer.from(value)];
const list = (items: Parts[]): Parts => [int32(items.length), items];

/** An error code, or what a broker does in place of answering. */
type Fault = number | 'silence' | 'hang up' | undefined;

/** Brokers on loopback that speak enough of Kafka's protocol for a producer. A test changes the members to make faults. */
export async function standIn(brokers: number, leaders: number[]) {
  const ports: number[] = [];
  const cluster = {
    servers: '',
    /** The broker of each partition, or -1. */
    leaders,
    /** The topic's max.message.bytes. */
    sizeLimit: Infinity,
    fault: (_broker: number, _partition: number): Fault => undefined,
    /** The numbers of `logNumbers` in each partition, in order. */
    partitions: leaders.map((): number[] => []),
    arrived: new Set<number>(),
    stored: () => cluster.partitions.flat(),
  };

  function metadata(): Parts {
    const partitions = cluster.leaders.map((leader, id) => {
      return [int16(leader < 0 ? LEADER_NOT_AVAILABLE : 0), int32(id), int32(leader), list([]), list([])];
    });
    const nodes = ports.map((port, id) => [int32(id), text('127.0.0.1'), int32(port), int16(-1)]);
    return [list(nodes), int32(0), list([[int16(0), text(TOPIC), Buffer.alloc(1), list(partitions)]])];
  }

  function produce(broker: number, request: Buffer): Parts | Fault {
    let at = request.indexOf(TOPIC, 10 + request.readInt16BE(8)) + TOPIC.length + 4;
    const answers: Parts[] = [];
    for (let left = request.readInt32BE(at - 4); left > 0; left--) {
      const partition = request.readInt32BE(at);
      const records = request.subarray(at + 8, (at += 8 + request.readInt32BE(at + 4)));
      const fault = cluster.fault(broker, partition);
      if (typeof fault === 'string') return fault;
      const isLeader = cluster.leaders[partition] === broker;
      const code = !isLeader ? NOT_LEADER : records.length > cluster.sizeLimit ? TOO_LARGE : (fault ?? 0);
      if (code === 0 || code === NOT_ENOUGH_REPLICAS_AFTER_APPEND) {
        for (const number of numbersIn(records.toString('latin1'))) {
          cluster.partitions[partition].push(number);
          cluster.arrived.add(number);
        }
      }
      answers.push([int32(partition), int16(code), Buffer.alloc(24)]);
    }
    return [list([[text(TOPIC), list(answers)]]), int32(0)];
  }

  function answer(broker: number, request: Buffer): Parts | Fault {
    const api = request.readInt16BE();
    if (api === PRODUCE) return produce(broker, request);
    if (api === METADATA) return metadata();
    const versions = [[PRODUCE, 5, 7].map(int16), [METADATA, 1, 1].map(int16), [API_VERSIONS, 0, 2].map(int16)];
    return [int16(0), list(versions), int32(0)];
  }

  for (let broker = 0; broker < brokers; broker++) {
    const server = net.createServer({ noDelay: true }, (socket) =>
      onFrames(socket, (request) => {
        if (socket.destroyed) return;
        const parts = answer(broker, request);
        if (parts === 'hang up') socket.destroy();
        else if (Array.isArray(parts)) socket.write(framed(request.subarray(4, 8), ...(parts as any[]).flat(9)));
      }),
    );
    ports.push((await listen(server)).port);
  }
  cluster.servers = ports.map((port) => `127.0.0.1:${port}`).join();
  return cluster;
}

/** The address of a server that accepts connections and never answers. */
export async function silentServer() {
  return `127.0.0.1:${(await listen(net.createServer((socket) => socket.resume()))).port}`;
}
