// Loads a real Fastify server, which runs in a process of its own, with a fixed number of requests.
const { fork } = require('node:child_process');
const { once } = require('node:events');
const net = require('node:net');
const path = require('node:path');
const { freshFile, verify } = require('../harness');

const CONNECTIONS = 32;
const WARM_UP_REQUESTS = 10_000;

/** Each connection sends its next request when the last is answered. Bare sockets keep the client quicker than the server. */
function load(port, requests) {
  let sent = 0;
  const converse = (resolve, reject) => {
    const socket = net.connect({ host: '127.0.0.1', port, noDelay: true }).setEncoding('latin1');
    let response = '';
    const send = () => {
      if (sent === requests) return void socket.end(resolve);
      socket.write(`GET /api/orders/${++sent}${sent % 3 ? '' : '?view=full'} HTTP/1.1\r\nHost: shop.example\r\n\r\n`);
    };
    socket.on('connect', send).on('error', reject);
    socket.on('data', (chunk) => {
      response += chunk;
      if (!response.endsWith('}')) return;
      if (!response.startsWith('HTTP/1.1 200')) return void socket.destroy(new Error(`The server said ${response}`));
      response = '';
      send();
    });
  };
  return Promise.all(Array.from({ length: CONNECTIONS }, () => new Promise(converse)));
}

/** Gives the requests answered in a second, and the server's CPU time for each. */
module.exports = async ({ subject, mode, requests, nodeOptions = [] }) => {
  const job = { subject, mode, work: 'server', file: freshFile() };
  const server = fork(path.join(__dirname, 'application.js'), [JSON.stringify(job)], {
    env: {},
    execArgv: nodeOptions,
  });
  const exited = once(server, 'exit');
  const failed = exited.then(([code]) => Promise.reject(new Error(`The server with ${subject} exited with ${code}`)));
  const answer = async () => (await Promise.race([once(server, 'message'), failed]))[0];
  const cpuTime = async () => {
    server.send('cpu');
    const { user, system } = await answer();
    return user + system;
  };
  const port = await answer();
  await load(port, WARM_UP_REQUESTS);
  const cpuBefore = await cpuTime();
  const start = performance.now();
  await load(port, requests);
  const perSecond = (1000 * requests) / (performance.now() - start);
  const cpuMicroseconds = ((await cpuTime()) - cpuBefore) / requests;
  server.disconnect();
  await exited;
  // Two lines for each request, and one that says where the server listens.
  if (subject !== 'none') await verify(job, 2 * (WARM_UP_REQUESTS + requests) + 1);
  return { perSecond, cpuMicroseconds };
};
