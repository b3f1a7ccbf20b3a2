import { Configurator, LogManager, StatusLogger } from 'logwright';

const cleanUps: (() => unknown)[] = [];
afterEach(async () => {
  for (const cleanUp of cleanUps.splice(0).reverse()) await cleanUp();
});
export const afterTest = (cleanUp: () => unknown) => void cleanUps.push(cleanUp);

/** A destination that keeps its lines, as text and parsed. */
export function sink() {
  const texts: string[] = [];
  const lines: any[] = [];
  return { texts, lines, write: (text: string) => void (texts.push(text), lines.push(JSON.parse(text))) };
}

/** Configures the default context, and gives the lines that reach its one appender. */
export function configure({ root = 'info', loggers = [], layout = { PinoLayout: {} }, ...more }: any = {}) {
  const target = sink();
  Configurator.reconfigure({
    Configuration: {
      ...more,
      Appenders: { Writer: { name: 'out', target, ...layout } },
      Loggers: { Root: { level: root, AppenderRef: { ref: 'out' } }, Logger: loggers },
    },
  });
  afterTest(() => LogManager.shutdown());
  return target.lines;
}

export function statusMessages() {
  const messages: string[] = [];
  afterTest(StatusLogger.subscribe(({ message }) => messages.push(message)));
  return messages;
}
