import { LoggerContext, StatusLogger } from 'logwright';
import { runProgram, type RunSettings } from './child';
import { application, scratchFolder } from './scratch';
import './without-proxies';

const cleanUps: (() => unknown)[] = [];
afterEach(async () => {
  for (const cleanUp of cleanUps.splice(0).reverse()) await cleanUp();
});

/** Runs `cleanUp` when the test ends, the last one first. */
export const afterTest = (cleanUp: () => unknown) => void cleanUps.push(cleanUp);

/** A context in this process whose root logger has one appender. Status messages are collected, not printed. */
export function logTo(type: string, options: object) {
  const context = new LoggerContext(type);
  const status: string[] = [];
  afterTest(StatusLogger.subscribe(({ message }) => status.push(message)));
  context.reconfigure({
    Configuration: {
      status: 'off',
      dest: `${scratchFolder()}/status.log`,
      Appenders: { [type]: { name: 'A', retryDelay: 5, ...options } },
      Loggers: { Root: { level: 'all', AppenderRef: { ref: 'A' } } },
    },
  });
  afterTest(() => context.stop());
  const appender = context.getConfiguration().getAppender('A')!;
  return { context, status, log: context.getLogger('app'), counters: () => appender.getCounters() };
}

/**
 * Runs `body` in an application that has `plugins` installed and the XML `appender`, named A, in its configuration
 * file. `counters` are those at exit.
 */
export async function runWithAppender(plugins: string, appender: string, body: string, settings: RunSettings = {}) {
  const xml = `<Configuration><Appenders>${appender}</Appenders>
    <Loggers><Root level="info"><AppenderRef ref="A"/></Root></Loggers></Configuration>`;
  const outcome = await runProgram(
    `const log = getLogger('app');
    const appender = LogManager.getContext().getConfiguration().getAppender('A');
    const sleep = (time) => new Promise((resolve) => setTimeout(resolve, time));
    process.on('exit', () => console.log(JSON.stringify(appender.getCounters())));
    (async () => { ${body} })();`,
    { cwd: application({ 'log4j2.xml': xml }, [plugins]), nodeOptions: ['--max-old-space-size=128'], ...settings },
  );
  return { ...outcome, counters: JSON.parse(outcome.stdout.trim().split('\n').at(-1) || 'null') };
}

/** Program text that logs the numbers below `count`: in one loop, or with a pause after each thousand. */
export const logNumbers = (count: number, pause?: number) =>
  `for (let index = 0; index < ${count}; index++) {
    log.info('#{}#', index);
    ${pause === undefined ? '' : `if (index % 1000 === 999) await sleep(${pause});`}
  }`;

/** The numbers that `logNumbers` logged, wherever they stand in `text`. */
export const numbersIn = (text: string) => Array.from(text.matchAll(/#(\d+)#/g), ([, digits]) => Number(digits));
