import { runNode } from '../../../test/support/child';
import { commandIn, INSTALL_TIMEOUT, installFixture } from '../../../test/support/fixture';

let cwd: string;
beforeAll(async () => {
  cwd = await installFixture('vitest', ['@logwright/testing']);
}, INSTALL_TIMEOUT);

test.each(['forks', 'threads', 'vmThreads'])('the matchers pass and fail in the %s pool', async (pool) => {
  const { status, stdout } = await runNode([commandIn(cwd, 'vitest'), 'run', `--pool=${pool}`, '--reporter=json'], {
    cwd,
  });
  expect(status).toBe(1);
  expect(JSON.parse(stdout).testResults[0].assertionResults).toMatchObject([
    { title: 'paid', status: 'passed' },
    { title: 'payed', failureMessages: [expect.stringContaining('message: expected "payed", got "paid"')] },
    { title: 'patterns', status: 'passed' },
  ]);
});

test('the matchers are typed', async () => {
  const flags = ['--noEmit', '--strict', '--module', 'node20', '--lib', 'esnext,dom', '--types', 'node'];
  expect(await runNode([require.resolve('typescript/bin/tsc'), ...flags, 'orders.test.ts'], { cwd })).toMatchObject({
    status: 0,
    stdout: '',
  });
});
