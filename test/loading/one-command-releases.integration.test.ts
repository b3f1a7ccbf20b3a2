import { execFile } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { packages } from '../../scripts/packages';
import { start } from '../support/child';
import { INSTALL_TIMEOUT, installerEnv, installFixture } from '../support/fixture';
import { repository, scratchFolder, writeFiles } from '../support/scratch';

async function startRegistry() {
  const cwd = await installFixture('registry');
  const server = start(process.execPath, ['serve.js'], { cwd, timeout: INSTALL_TIMEOUT });
  const [port] = await once(server.stdout, 'data');
  return { url: `http://127.0.0.1:${Number(port)}/`, stop: () => server.kill() };
}

test(
  'npm run release versions, tags and publishes every package',
  async () => {
    const registry = await startRegistry();
    try {
      const account = await fetch(`${registry.url}-/user/org.couchdb.user:releaser`, {
        method: 'PUT',
        headers: { 'content-type': 'application/json' },
        body: JSON.stringify({ name: 'releaser', password: 'a password' }),
      });
      const home = scratchFolder({
        '.npmrc': `registry=${registry.url}\n${registry.url.slice(5)}:_authToken=${(await account.json()).token}\n`,
        '.gitconfig': '[user]\nname = Releaser\nemail = releaser@example.com\n[safe]\ndirectory = *\n',
      });
      // With a home of its own and nothing inherited, the only registry that the release knows is this one.
      const env = { PATH: installerEnv.PATH, HOME: home, NX_DAEMON: 'false', npm_config_update_notifier: 'false' };
      const run = async (cwd: string, command: string, ...args: string[]) =>
        (await promisify(execFile)(command, args, { cwd, env })).stdout.trim();
      const checkout = join(home, 'checkout');
      await run(home, 'git', 'init', '--bare', 'origin.git');
      await run(home, 'git', 'clone', '--origin', 'source', repository, checkout);
      await run(checkout, 'git', 'checkout', '-B', 'main');
      await run(checkout, 'git', 'remote', 'add', 'origin', join(home, 'origin.git'));
      await run(checkout, 'git', 'push', '--set-upstream', 'origin', 'main');
      await run(checkout, 'cp', '-a', join(repository, 'node_modules'), '.');
      writeFiles(checkout, { 'packages/web/dist/left-over.js': '' });

      await run(checkout, 'npm', 'run', 'release', '--', '7.1.0', '--yes', '--registry', registry.url);

      expect(await run(checkout, 'git', 'status', '--porcelain')).toBe('');
      expect(await run(join(home, 'origin.git'), 'git', 'log', '-1', '--format=%s', 'v7.1.0')).toBe('Release 7.1.0');
      for (const file of ['package.json', 'package-lock.json']) {
        expect(JSON.parse(readFileSync(join(checkout, file), 'utf8')).version).toBe('7.1.0');
      }
      for (const { manifest } of packages) {
        const { dist, ...published } = await (await fetch(`${registry.url}${manifest.name}/latest`)).json();
        expect(published).toMatchObject({
          version: '7.1.0',
          exports: manifest.exports,
          ...(manifest.name !== 'logwright' && { peerDependencies: { logwright: '>=7.1.0 <8' } }),
        });
        writeFiles(home, { 'package.tgz': Buffer.from(await (await fetch(dist.tarball)).arrayBuffer()) });
        const files = await run(home, 'tar', '-tzf', 'package.tgz');
        expect(files).toMatch(/^package\/dist\/.*\.js$/m);
        expect(files).not.toContain('left-over');
      }
    } finally {
      registry.stop();
    }
  },
  2 * INSTALL_TIMEOUT,
);
