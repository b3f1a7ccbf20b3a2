// The recipes are read from the manual, so that what is tested is what a reader copies.
import { join } from 'node:path';
import { outcomeOf, start } from '../support/child';
import { readText, repository } from '../support/scratch';

const page = readText(repository, 'docs/where-it-runs.md');

/** The code blocks under a second-level heading. */
function blocksOf(heading: string) {
  const section = page.split(/^## /m).find((text) => text.startsWith(`${heading}\n`));
  if (!section) throw new Error(`The manual has no section "${heading}"`);
  return [...section.matchAll(/^```(\w+).*\n([^]*?)^```$/gm)].map(([, language, code]) => ({ language, code: code! }));
}

/** The files of a recipe: the blocks whose first line is a comment that names a file. */
export function filesOf(heading: string): Record<string, string> {
  return Object.fromEntries(
    blocksOf(heading).flatMap(({ code }) => {
      const [, name, content] = /^(?:\/\/|#) (\S+\.\w+)\n([^]*)/.exec(code) ?? [];
      return name ? [[name, content]] : [];
    }),
  );
}

/** The line of a recipe's shell blocks that holds `words`. */
export function commandOf(heading: string, words: string) {
  const lines = blocksOf(heading).flatMap(({ language, code }) => (language === 'sh' ? code.split('\n') : []));
  const command = lines.find((line) => line.includes(words));
  if (!command) throw new Error(`"${heading}" has no command with "${words}"`);
  return command;
}

/** Keeps every tool from sending telemetry and from looking for updates. */
export const quietTools = {
  DO_NOT_TRACK: '1',
  NEXT_TELEMETRY_DISABLED: '1',
  DENO_NO_UPDATE_CHECK: '1',
  WRANGLER_SEND_METRICS: 'false',
  WRANGLER_SEND_ERROR_REPORTS: 'false',
  // The check for updates is part of the banner.
  WRANGLER_HIDE_BANNER: 'true',
  npm_config_update_notifier: 'false',
  NO_COLOR: '1',
};

/** Runs a command line as an npm script in `cwd` would. What a tool keeps in the home folder stays in `cwd`. */
export function shell(cwd: string, command: string, env: Record<string, string> = {}) {
  const PATH = `${join(cwd, 'node_modules/.bin')}:${process.env.PATH}`;
  const settings = { cwd, env: { PATH, HOME: join(cwd, '.home'), ...quietTools, ...env }, timeout: 170_000 };
  return outcomeOf(start('sh', ['-c', command], settings));
}

/** As `shell`, for a step that must succeed. Gives all that it printed. */
export async function build(cwd: string, command: string, env: Record<string, string> = {}) {
  const { status, stdout, stderr } = await shell(cwd, command, env);
  if (status !== 0) throw new Error(`${command} ended with ${status}\n${stdout}${stderr}`);
  return stdout + stderr;
}
