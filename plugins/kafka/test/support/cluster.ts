import { execFileSync } from 'node:child_process';
import * as net from 'node:net';
import * as tls from 'node:tls';
import { afterTest, numbersIn } from '../../../../test/support/appender-under-test';
import { outcomeOf, start, waitUntil } from '../../../../test/support/child';
import { linesOf, scratchFolder } from '../../../../test/support/scratch';
import { listen, vacantPort } from '../../../../test/support/servers';

const API_VERSIONS = 18;
const SASL_HANDSHAKE = 17;
const SASL_AUTHENTICATE = 36;
const SASL_AUTHENTICATION_FAILED = 58;

/** librdkafka's mock cluster, with a consumer of the topic `logs`. */
export async function mockCluster(brokers = 3) {
  // kcat insists on a broker, and then replaces it with the mock's.
  const settings = `-b 127.0.0.1:${await vacantPort()} -X test.mock.num.brokers=${brokers} -C -t logs -o beginning -u`;
  const child = start('kcat', [...settings.split(' '), '-f', '%p|%T|%k|%s'], { timeout: 150_000 });
  const ended = outcomeOf(child);
  afterTest(() => child.kill('SIGKILL') && ended);
  let [stdout, stderr] = ['', ''];
  child.stdout.on('data', (text) => (stdout += text));
  child.stderr.on('data', (text) => (stderr += text));
  const servers = () => /replaced with (\S+)\n/.exec(stderr)?.[1];
  await Promise.race([ended, waitUntil(servers)]);
  const messages = () =>
    linesOf(stdout).map((line) => {
      const [partition, time, key, value] = line.split('|');
      return { partition, time: Number(time), key, value };
    });
  const arrived = new Set<number>();
  let scanned = 0;
  // Only the new lines are scanned, or a test that polls this would leave no time to read them.
  const numbers = () => {
    for (const number of numbersIn(stdout.slice(scanned, (scanned = stdout.lastIndexOf('\n') + 1))))
      arrived.add(number);
    return arrived;
  };
  return { servers: servers()!, messages, numbers, text: () => stdout };
}

/** The mock cluster with two brokers that lead a partition of `logs` each, until `move` gives one to another broker. */
export async function movingCluster() {
  const program = `${scratchFolder()}/moving-cluster`;
  execFileSync('cc', ['-o', program, `${__dirname}/moving-cluster.c`, '-lrdkafka']);
  const child = start(program, [], { timeout: 150_000 });
  const ended = outcomeOf(child);
  afterTest(() => child.kill('SIGKILL') && ended);
  let stdout = '';
  child.stdout.on('data', (text) => (stdout += text));
  await waitUntil(() => stdout.includes('\n'));
  const servers = stdout.trim();
  const move = async (partition: number, broker: number) => {
    const before = stdout;
    child.stdin.write(`${partition} ${broker}\n`);
    await waitUntil(() => stdout !== before);
  };
  const read = async () => {
    const settings = `-b ${servers} -C -t logs -o beginning -e -q -f %s\n`;
    return (await outcomeOf(start('kcat', settings.split(' ')))).stdout;
  };
  return { servers, move, read };
}

export const int16 = (value: number) => Buffer.from([value >> 8, value]);
export const int32 = (value: number) => Buffer.concat([int16(value >> 16), int16(value)]);
export const framed = (...parts: Buffer[]) => Buffer.concat([int32(Buffer.concat(parts).length), ...parts]);

export function onFrames(socket: net.Socket, handle: (frame: Buffer) => void) {
  let bytes = Buffer.alloc(0);
  socket.on('data', (chunk) => {
    bytes = Buffer.concat([bytes, chunk]);
    for (let end; bytes.length >= 4 && bytes.length >= (end = 4 + bytes.readInt32BE()); bytes = bytes.subarray(end)) {
      handle(bytes.subarray(4, end));
    }
  });
}

interface GatewaySettings {
  port?: number;
  secure?: tls.TlsOptions;
  /** The user and the password that SASL PLAIN must give. */
  login?: [string, string];
}

/** Stands before a mock broker, to give it what it lacks: TLS, SASL, and a way to restart at the same address. */
export async function gateway(broker: string, { port, secure, login }: GatewaySettings = {}) {
  const brokerPort = Number(broker.split(':')[1]);
  const addressAt = (at: number) => Buffer.concat([Buffer.from('127.0.0.1'), int32(at)]);
  const accept = (client: net.Socket) => {
    const upstream = net.connect(brokerPort, '127.0.0.1');
    const cut = () => [client, upstream].forEach((socket) => socket.destroy());
    for (const socket of [client, upstream]) socket.setNoDelay().on('error', cut).on('close', cut);
    let isAdmitted = !login;
    const asked = new Map<number, number>();
    onFrames(client, (request) => {
      const [api, version, id] = [request.readInt16BE(), request.readInt16BE(2), request.subarray(4, 8)];
      if (api === SASL_HANDSHAKE) return client.write(framed(id, int16(0), int32(1), int16(5), Buffer.from('PLAIN')));
      if (api === SASL_AUTHENTICATE) {
        isAdmitted = request.toString().endsWith(`\0${login!.join('\0')}`);
        const code = int16(isAdmitted ? 0 : SASL_AUTHENTICATION_FAILED);
        return client.write(framed(id, code, int16(-1), int32(0), Buffer.alloc(version > 0 ? 8 : 0)));
      }
      if (!isAdmitted && api !== API_VERSIONS) return cut();
      asked.set(id.readInt32BE(), api);
      upstream.write(framed(request));
    });
    onFrames(upstream, (response) => {
      const at = response.indexOf(addressAt(brokerPort));
      if (at !== -1) addressAt(server.port).copy(response, at);
      if (asked.get(response.readInt32BE()) !== API_VERSIONS) return client.write(framed(response));
      const sasl = [SASL_HANDSHAKE, 0, 1, SASL_AUTHENTICATE, 0, 1].map(int16);
      client.write(framed(response.subarray(0, 6), int32(response.readInt32BE(6) + 2), ...sasl, response.subarray(10)));
    });
  };
  const server = await listen(secure ? tls.createServer(secure, accept) : net.createServer(accept), port);
  return { ...server, servers: `127.0.0.1:${server.port}` };
}
