import { runProgram } from '../../../../test/support/child';
import { application } from '../../../../test/support/scratch';

/** A configuration whose root sends INFO to the appender Out. */
export const xml = (appenders: string, rest = '', level = 'info') =>
  `<Configuration>${rest}<Appenders>${appenders}</Appenders>` +
  `<Loggers><Root level="${level}"><AppenderRef ref="Out"/></Root></Loggers></Configuration>`;

export const out = (pattern = '%m') => `<Console name="Out"><PatternLayout pattern="${pattern}%n"/></Console>`;

const PRELUDE = `
  const fs = require('node:fs');
  const log = getLogger('app');
  const context = LogManager.getContext();
  const rejects = (action) => require('node:assert').throws(action, ConfigurationError);
  const start = () => { throw new Error('no'); };
  plugin({ name: 'Failing', category: 'Appender' })(class Failing extends Appender { start() { start(); } append() {} });
`;

/** Runs a program in a new application. */
export async function run(files: Record<string, string>, body: string, env?: Record<string, string>) {
  const cwd = application(files);
  return { cwd, ...(await runProgram(`${PRELUDE}(async () => {${body}})();`, { cwd, env })) };
}
