import { Command, CommanderError, InvalidArgumentError, Option } from 'commander';
import { ConfigurationError, SystemProperties } from 'logwright';
import { check } from './commands/check';
import { convert } from './commands/convert';
import { explain } from './commands/explain';
import { init } from './commands/init';
import { level } from './commands/level';
import { plugins } from './commands/plugins';
import { pretty } from './commands/pretty';
import { schema } from './commands/schema';
import { FORMATS } from './convert/formats';
import { Failure } from './failure';
import { formatProblems } from './output/problems';
import { harmless, stylesFor } from './output/terminal';
import { LEVEL_NAMES, severityOf } from './pretty/record';

const { version } = require('../package.json') as { version: string };

const FAILED = 1;
const MISUSED = 2;

function addKeys(keys: string, earlier: readonly string[] = []): string[] {
  return [...earlier, ...keys.split(',').map((key) => key.trim())];
}

function addHeader(header: string, earlier: readonly string[] = []): string[] {
  return [...earlier, header];
}

function setProperty(assignment: string): void {
  const [, key, value] = /^([^=]+)=(.*)$/s.exec(assignment) ?? [];
  if (key === undefined || value === undefined) throw new InvalidArgumentError('Write it as key=value.');
  SystemProperties.set(key, value);
}

function checkLevel(level: string): string {
  if (severityOf(level) === undefined) throw new InvalidArgumentError(`The levels are ${LEVEL_NAMES.join(', ')}.`);
  return level;
}

function createProgram(): Command {
  const json = new Option('--json', 'print JSON');
  const property = new Option('-D, --property <key=value>', 'set a system property; may be repeated');
  const format = (flags: string, description: string): Option =>
    new Option(flags, description).choices(Object.keys(FORMATS));
  const program = new Command('logwright')
    .description('Check, explain and convert logwright configurations, and read JSON logs.')
    .version(version)
    .showHelpAfterError('Add --help to see the usage.')
    .exitOverride();
  /** A command that sees the application's plugins and properties. */
  const command = (usage: string, description: string): Command =>
    program.command(usage).description(description).addOption(property.argParser(setProperty));

  command('init', 'write a starting configuration in this folder')
    .addOption(format('-f, --format <format>', 'the format of the file').default('yaml'))
    .action(init);
  command('check [file]', 'list the problems of a file, or of the one that the application would use')
    .option('--strict', 'fail on warnings too')
    .addOption(json)
    .action(check);
  command('explain [logger]', 'show which configuration is used and why, and where events go')
    .option('-c, --config <file>', 'explain this file instead')
    .addOption(json)
    .action(explain);
  command('plugins [name]', 'list the installed plugins, or show one plugin or category with its options')
    .addOption(json)
    .action(plugins);
  command('convert <file>', 'print a configuration in another format')
    .addOption(format('-t, --to <format>', 'the format to print').makeOptionMandatory())
    .action(convert);
  command('schema', 'print a JSON Schema for JSON and YAML files, with the installed plugins')
    .addOption(new Option('--json').hideHelp())
    .action(schema);
  program
    .command('level <url> [logger] [level]')
    .description('show the levels of a running process, or override one; the level "reset" ends an override')
    .option('--for <duration>', 'end the override after this long, such as 10m')
    .option('-H, --header <header>', 'send "Name: value"; may be repeated', addHeader)
    .addOption(json)
    .action(level);
  program
    .command('pretty')
    .description('turn JSON lines on stdin into readable text')
    .option('-l, --level <level>', 'hide events that are less severe', checkLevel)
    .option('--hide <keys>', 'leave out these keys, such as pid,req.headers', addKeys)
    .option('--color', 'use colour even if stdout is no terminal')
    .option('--no-color', 'use no colour')
    .action(pretty);
  return program;
}

function report(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : MISUSED;
  if (error instanceof ConfigurationError) {
    process.stderr.write(formatProblems(error.problems, stylesFor(process.stderr)));
  } else if (error instanceof Failure) {
    process.stderr.write(`error: ${harmless(error.message)}\n`);
  } else {
    throw error;
  }
  return FAILED;
}

/** It is no failure when the reader closes the pipe early, as `head` does. */
function onOutputError(error: NodeJS.ErrnoException): never {
  if (error.code === 'EPIPE') process.exit();
  process.stderr.write(`error: cannot write the output: ${error.message}\n`);
  process.exit(FAILED);
}

export async function main(argv: readonly string[]): Promise<void> {
  process.stdout.on('error', onOutputError);
  process.stderr.on('error', () => {});
  try {
    await createProgram().parseAsync(argv);
  } catch (error) {
    process.exitCode = report(error);
  }
  // A plugin may have left a timer or a socket open as it loaded.
  process.stdout.write('', () => process.stderr.write('', () => process.exit()));
}
