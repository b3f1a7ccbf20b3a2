import * as fs from 'node:fs';
import * as path from 'node:path';
import { runProgram } from '../../../test/support/child';
import { application, jsonLinesOf, readText } from '../../../test/support/scratch';
import { cli } from './cli';

test.each(['yaml', 'json', 'xml', 'properties'])(
  'the %s file logs safely to the console and a file',
  async (format) => {
    const cwd = application();
    expect(await cli(cwd, `init --format ${format}`)).toMatchObject({ status: 0, stderr: '' });
    const run = await runProgram(`getLogger('shop').info({ id: 7 }, 'a\\nb'); getLogger('shop').debug('hidden')`, {
      cwd,
    });
    expect(run).toMatchObject({
      stderr: '',
      stdout: expect.stringMatching(/^[\d:.]+ INFO {2}shop a id=7\n {2}\| b\n$/),
    });
    expect(jsonLinesOf(readText(cwd, 'logs/app.log'))).toMatchObject([{ id: 7, msg: 'a\nb' }]);
    const hint = /\$schema(?:=|": ")([^\s"]+)/.exec(readText(cwd, `logwright.${format}`))?.[1];
    expect(hint !== undefined && fs.existsSync(path.join(cwd, hint))).toBe(format === 'yaml' || format === 'json');
  },
);

test.each([
  ['logwright.yaml', '.', {}],
  ['log4j2.xml', '.', {}],
  ['log4j2.properties', '.', { NODE_ENV: 'test' }],
  ['logwright.toml', '.', {}],
  ['logwright.json', 'src', {}],
  ['other.xml', '.', { LOGWRIGHT_CONFIGURATION_FILE: 'other.xml' }],
])('it refuses beside %s, from %s', async (name, folder, env) => {
  const root = application({ [name]: 'mine', 'src/index.js': '' });
  const cwd = path.join(root, folder);
  const before = fs.readdirSync(cwd);
  expect(await cli(cwd, 'init', env)).toMatchObject({ status: 1, stderr: expect.stringContaining(name) });
  expect([fs.readdirSync(cwd), readText(root, name)]).toEqual([before, 'mine']);
});

test('the variable that sets the level without a file still does with the new one', async () => {
  const cwd = application();
  await cli(cwd, 'init');
  const { stdout } = await runProgram(`getLogger('shop').debug('shown')`, { cwd, env: { LOGWRIGHT_LEVEL: 'debug' } });
  expect(stdout).toContain('DEBUG shop shown');
});
