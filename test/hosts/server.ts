// What is asked of every host that runs the Node entry.
import type { Outcome } from '../support/child';
import { jsonLinesOf, readLines, readText, scratchFolder } from '../support/scratch';
import { filesOf, shell } from './recipes';

/** Imports a plugin package, and logs `started`. */
export const server = { 'server.js': filesOf('esbuild')['server.js']! };

/** Needs that plugin package, and plugins that core loads on first use. */
export const configuration = {
  'logwright.toml': `[Configuration.Appenders]
    Console = { name = "Out", PatternLayout = { pattern = "%level %logger %msg%n" } }
    [Configuration.Appenders.RollingFile]
    name = "File"
    fileName = "logs/app.log"
    filePattern = "logs/app-%i.log.gz"
    JsonLinesLayout = {}
    SizeBasedTriggeringPolicy = { size = "1 MB" }
    [Configuration.Loggers]
    Root = { level = "info", AppenderRef = ["Out", "File"] }`,
};

/** Checks a run of `server` that found `configuration` in `cwd`. */
export function expectConfigured(cwd: string, outcome: Outcome) {
  expect(outcome).toMatchObject({ status: 0, stdout: 'INFO shop started\n', stderr: '' });
  expect(jsonLinesOf(readText(cwd, 'logs/app.log'))).toMatchObject([{ logger: 'shop', msg: 'started' }]);
}

/** Runs a bundle of `server` in a folder that holds nothing else but the configuration. */
export async function expectToRunAlone(bundle: Record<string, Buffer>, command: string) {
  const cwd = scratchFolder({ ...bundle, ...configuration });
  expectConfigured(cwd, await shell(cwd, command));
}

/** Overlaps two pieces of work, rolls a buffered file, and exits without a shutdown. */
export const busyProgram = {
  'busy.js': `import { Configurator, getLogger, ThreadContext } from 'logwright';
    Configurator.initialize('busy.yaml');
    const log = getLogger('shop');
    const work = (id) => ThreadContext.run({ id }, async () => {
      await new Promise((resolve) => setTimeout(resolve));
      log.info('resumed ' + id);
    });
    await Promise.all([work('a'), work('b')]);
    log.info('last');
    process.exit(3);`,
  'busy.yaml': `
    Appenders:
      RollingFile:
        name: File
        fileName: logs/busy.log
        filePattern: logs/busy-%i.log
        immediateFlush: false
        PatternLayout: { pattern: '%msg %X %F:%L%n' }
        SizeBasedTriggeringPolicy: { size: 40 }
    Loggers:
      Root: { level: info, AppenderRef: File }`,
};

/** Checks a run of `busyProgram` in `cwd`. */
export function expectNothingLost(cwd: string, outcome: Outcome) {
  expect(outcome).toMatchObject({ status: 3, stdout: '', stderr: '' });
  expect(readLines(cwd, 'logs/busy-1.log')).toEqual(['resumed a {id=a} busy.js:6', 'resumed b {id=b} busy.js:6']);
  expect(readLines(cwd, 'logs/busy.log')).toEqual(['last {} busy.js:9']);
}
