import * as dgram from 'node:dgram';
import * as http from 'node:http';
import * as https from 'node:https';
import * as net from 'node:net';
import * as tls from 'node:tls';
import { afterTest } from '../../../../test/support/appender-under-test';
import { listen } from '../../../../test/support/servers';

export const host = '127.0.0.1';
export const MESSAGE_ONLY = { PatternLayout: { pattern: '%m%n' } };

export async function tcpReceiver({ port = 0, secure = undefined as tls.TlsOptions | undefined } = {}) {
  const connections: Buffer[][] = [];
  const accept = (socket: net.Socket) => {
    const chunks: Buffer[] = [];
    connections.push(chunks);
    socket.on('data', (chunk) => chunks.push(chunk)).on('error', () => {});
  };
  const server = await listen(secure ? tls.createServer(secure, accept) : net.createServer(accept), port);
  const bytes = () => Buffer.concat(connections.flat());
  return { ...server, connections, bytes, text: () => bytes().toString() };
}

export async function udpReceiver(port = 0) {
  const datagrams: Buffer[] = [];
  const socket = dgram.createSocket({ type: 'udp4', recvBufferSize: 4_000_000 });
  socket.on('message', (datagram) => datagrams.push(datagram));
  await new Promise<void>((resolve) => socket.bind(port, host, resolve));
  let stopped: Promise<void> | undefined;
  const stop = () => (stopped ??= new Promise<void>((resolve) => socket.close(resolve)));
  afterTest(stop);
  return { port: socket.address().port, datagrams, stop, text: () => datagrams.join('') };
}

interface HttpSettings {
  port?: number;
  secure?: https.ServerOptions;
  /** Answers the request with that index. The default accepts it. */
  answer?: (response: http.ServerResponse, index: number) => unknown;
}

export async function httpReceiver({ port, secure, answer = (response) => response.end() }: HttpSettings = {}) {
  const requests: {
    method: string;
    url: string;
    headers: http.IncomingHttpHeaders;
    body: string;
    bytes: Buffer;
    time: number;
  }[] = [];
  const accept: http.RequestListener = (request, response) => {
    const chunks: Buffer[] = [];
    request.on('data', (chunk) => chunks.push(chunk));
    request.on('end', () => {
      const { method = '', url = '', headers } = request;
      const bytes = Buffer.concat(chunks);
      answer(
        response,
        requests.push({ method, url, headers, body: bytes.toString(), bytes, time: performance.now() }) - 1,
      );
    });
  };
  const server = await listen(secure ? https.createServer(secure, accept) : http.createServer(accept), port);
  const url = `${secure ? 'https' : 'http'}://${host}:${server.port}`;
  return { ...server, url, requests, text: () => requests.map(({ body }) => body).join('') };
}

/** Splits a stream whose records each follow their length. */
export function octetCountedRecords(bytes: Buffer) {
  const records: string[] = [];
  for (let at = 0; at < bytes.length;) {
    const space = bytes.indexOf(' ', at);
    expect(bytes.toString('latin1', at, space)).toMatch(/^[1-9]\d*$/);
    at = space + 1 + Number(bytes.toString('latin1', at, space));
    expect(at).toBeLessThanOrEqual(bytes.length);
    records.push(bytes.toString('utf8', space + 1, at));
  }
  return records;
}
