import { runNode } from '../support/child';
import { application } from '../support/scratch';
import { filesOf } from './recipes';

const stripsTypes = (process.features as { typescript?: unknown }).typescript;

(stripsTypes ? test : test.skip)("a plugin that is registered by a call runs under Node's type stripping", async () => {
  const cwd = application({
    ...filesOf("Node's type stripping"),
    'main.mts': `import './shout.mts';
      import { Configurator, getLogger, type Logger } from 'logwright';
      Configurator.initialize({
        Appenders: { Console: { name: 'Out', Shout: {} } },
        Loggers: { Root: { level: 'info', AppenderRef: 'Out' } },
      });
      const log: Logger = getLogger('shop');
      log.info('started');`,
  });
  const outcome = await runNode(['--disable-warning=ExperimentalWarning', 'main.mts'], { cwd });
  expect(outcome).toMatchObject({ status: 0, stdout: 'STARTED\n', stderr: '' });
});
