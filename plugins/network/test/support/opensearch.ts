import { spawnSync } from 'node:child_process';
import { chmodSync, chownSync, mkdirSync } from 'node:fs';
import { outcomeOf, start } from '../../../../test/support/child';
import { scratchFolder } from '../../../../test/support/scratch';
import { host } from './receivers';

export const hasMicromamba = spawnSync('micromamba', ['--version']).status === 0;

/** OpenSearch refuses to run as root. */
const NOBODY = 65534;
const user = process.getuid!() === 0 ? { uid: NOBODY, gid: NOBODY } : undefined;

/** Installs conda-forge's OpenSearch as one node on loopback. Its data outlives `kill`, for the next `start`. */
export function installOpenSearch(port: number) {
  const folder = scratchFolder({
    'config/opensearch.yml': '',
    'config/jvm.options': '-Xms512m\n-Xmx512m\n-XX:TieredStopAtLevel=1\n-javaagent:agent/opensearch-agent.jar\n',
    'config/log4j2.properties': `appender.out.type = Console
      appender.out.name = out
      rootLogger.level = info
      rootLogger.appenderRef.out.ref = out`,
  });
  const prefix = `${folder}/prefix`;
  const create = ['create', '-y', '-q', '-p', prefix, '--override-channels', '-c', 'conda-forge', 'opensearch=3'];
  const installed = spawnSync('micromamba', create, { encoding: 'utf8' });
  if (installed.status !== 0) throw new Error(`OpenSearch could not be installed: ${installed.stderr}`);
  // The package leaves out this empty folder, which the server lists.
  mkdirSync(`${prefix}/libexec/opensearch/plugins`, { recursive: true });
  chmodSync(folder, 0o755);
  for (const name of ['config', 'data', 'logs', 'tmp']) {
    mkdirSync(`${folder}/${name}`, { recursive: true });
    if (user) chownSync(`${folder}/${name}`, user.uid, user.gid);
  }
  const settings = Object.entries({
    'discovery.type': 'single-node',
    'network.host': host,
    'http.port': port,
    'transport.port': 0,
    'path.data': `${folder}/data`,
    'path.logs': `${folder}/logs`,
    'http.max_content_length': '1mb',
    'cluster.routing.allocation.disk.threshold_enabled': false,
  }).map(([name, value]) => `-E${name}=${value}`);
  const env = {
    OPENSEARCH_JAVA_HOME: `${prefix}/lib/jvm`,
    OPENSEARCH_PATH_CONF: `${folder}/config`,
    OPENSEARCH_TMPDIR: `${folder}/tmp`,
  };
  const url = `http://${host}:${port}`;
  let kill: () => Promise<unknown> = async () => {};

  async function call(method: string, path: string, body?: object) {
    const headers = { 'content-type': 'application/json' };
    const answer = await fetch(url + path, { method, headers, body: body && JSON.stringify(body) });
    if (!answer.ok) throw new Error(`${method} ${path}: ${await answer.text()}`);
    return JSON.parse(await answer.text());
  }

  return {
    url,
    call,
    kill: () => kill(),
    async start() {
      const child = start(`${prefix}/bin/opensearch`, settings, { env, user, timeout: 900_000 });
      const ended = outcomeOf(child);
      kill = () => (child.kill('SIGKILL'), ended);
      await new Promise((resolve, reject) => {
        child.stdout.on('data', (text) => /recovered \[\d+\] indices/.test(text) && resolve(undefined));
        ended.then(({ stdout, stderr }) => reject(new Error(stdout + stderr)), reject);
      });
      await call('GET', '/_cluster/health?wait_for_status=yellow&timeout=60s');
    },
  };
}
