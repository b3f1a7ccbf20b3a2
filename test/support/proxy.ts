import * as http from 'node:http';
import * as https from 'node:https';
import * as net from 'node:net';
import { listen } from './servers';

/** A forward proxy on loopback. Whatever host it is asked for, it goes only to the loopback port `targetPort`. */
export async function proxyTo(targetPort: number, { secure = undefined as object | undefined, refuse = 0 } = {}) {
  const seen: { line: string; headers: http.IncomingHttpHeaders }[] = [];
  const server = secure ? https.createServer(secure) : http.createServer();
  server.on('request', (request, response) => {
    const { method, url, headers } = request;
    seen.push({ line: `${method} ${url}`, headers });
    const { pathname, search } = new URL(url!);
    const onward = { host: '127.0.0.1', port: targetPort, path: pathname + search, method, headers, agent: false };
    request.pipe(http.request(onward, (answer) => answer.pipe(response.writeHead(answer.statusCode!))));
  });
  server.on('connect', ({ url, headers }, socket) => {
    seen.push({ line: `CONNECT ${url}`, headers });
    if (refuse) return socket.end(`HTTP/1.1 ${refuse} No\r\n\r\n`);
    const target = net.connect(targetPort, '127.0.0.1', () => socket.write('HTTP/1.1 200 OK\r\n\r\n'));
    target.on('error', () => socket.destroy());
    socket.on('close', () => target.destroy());
    socket.pipe(target).pipe(socket);
  });
  const { port } = await listen(server);
  return { seen, port, url: `${secure ? 'https' : 'http'}://127.0.0.1:${port}` };
}
