import fs = require('node:fs');
import path = require('node:path');
import { Configurator, nodeFromObject, SystemProperties } from 'logwright';
import { foldersFrom, loadApplication, lookalikes, shortPath } from '../application';
import type { Format } from '../convert/formats';
import { translate } from '../convert/translate';
import { Failure } from '../failure';
import { printLines } from '../output/terminal';

const STARTER = {
  monitorInterval: 30,
  Appenders: {
    Console: { name: 'Console', PrettyLayout: {} },
    RollingFile: {
      name: 'File',
      fileName: 'logs/app.log',
      filePattern: 'logs/app-%d{yyyy-MM-dd}-%i.log.gz',
      keep: '30d',
      JsonLinesLayout: {},
      Policies: { TimeBasedTriggeringPolicy: {}, SizeBasedTriggeringPolicy: { size: '100MB' } },
    },
  },
  // The variable that sets the level without a file goes on working with this one.
  Loggers: { Root: { level: '${env:LOGWRIGHT_LEVEL:-info}', AppenderRef: [{ ref: 'Console' }, { ref: 'File' }] } },
};

const ADVICE = 'Run "logwright check" after an edit, and "logwright plugins" to see what can go here.';

/** Puts the advice and, where editors can use it, the path of the schema at the top. */
const HEADERS: Readonly<Record<Format, (text: string, schema: string) => string>> = {
  yaml: (text, schema) => `# yaml-language-server: $schema=${schema}\n# ${ADVICE}\n${text}`,
  json: (text, schema) => text.replace('\n', () => `\n  "$schema": ${JSON.stringify(schema)},\n`),
  xml: (text) => text.replace('\n', `\n<!-- ${ADVICE} -->\n`),
  properties: (text) => `# ${ADVICE}\n${text}`,
};

/** In a workspace, logwright may be installed further up. */
function schemaPath(): string {
  const file = 'node_modules/logwright/schema.json';
  const depth = [...foldersFrom(process.cwd())].findIndex((folder) => fs.existsSync(path.join(folder, file)));
  return (depth > 0 ? '../'.repeat(depth) : './') + file;
}

/** A second configuration would hide the first or be hidden by it. */
function refuseIfConfigured(): void {
  const named = SystemProperties.get('logwright.configurationFile');
  if (named) throw new Failure(`the configurationFile property names ${named}, so a new file would not be used`);
  // A file for tests is meant to stand beside the ordinary one.
  delete process.env.NODE_ENV;
  const { verdicts } = Configurator.inspect();
  // The second may be in a format that is not installed yet.
  const file =
    verdicts.find(({ location }) => location)?.location ??
    lookalikes().find((name) => /^(logwright|log4j2)\.\w+$/i.test(path.basename(name)));
  if (file)
    throw new Failure(
      `${shortPath(file)} exists already, and is left as it is; "logwright convert" changes its format`,
    );
  const winner = verdicts.find(({ won }) => won);
  if (winner)
    throw new Failure(`the factory ${winner.factory} gives the configuration, so a new file would not be used`);
}

export function init({ format }: { format: Format }): void {
  loadApplication();
  refuseIfConfigured();
  const name = `logwright.${format}`;
  const text = HEADERS[format](translate(nodeFromObject({ Configuration: STARTER }), format), schemaPath());
  try {
    fs.writeFileSync(name, text, { flag: 'wx' });
  } catch (error) {
    throw new Failure(`cannot write ${name}: ${(error as Error).message}`);
  }
  printLines([`Wrote ${name}: text to the console, and JSON lines to logs/app.log.`]);
}
