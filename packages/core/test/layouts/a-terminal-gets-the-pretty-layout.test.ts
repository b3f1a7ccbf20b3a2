import { outcomeOf, start } from '../../../../test/support/child';
import { application } from '../../../../test/support/scratch';

// util-linux's `script` gives the program a real terminal. Other systems' takes other arguments.
(process.platform === 'linux' ? test : test.skip)('without a configuration, a terminal gets PrettyLayout', async () => {
  const cwd = application({ 'main.js': `require('logwright').getLogger('shop').info({ a: 1, b: { c: 2 } }, 'paid');` });
  const command = `unset NO_COLOR FORCE_COLOR; "${process.execPath}" main.js`;
  const { stdout } = await outcomeOf(start('script', ['-qec', command, '/dev/null'], { cwd, env: { TERM: 'xterm' } }));
  expect(stdout).toContain('\x1b[32mINFO');
  expect(stdout.replace(/\x1b\[\d+m/g, '')).toMatch(/^[\d:.]{12} INFO {2}shop paid a=1\r\n {2}b: c=2\r\n$/);
});
