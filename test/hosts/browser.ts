import { join } from 'node:path';
import { runNode } from '../support/child';

export interface ConsoleCall {
  /** `debug`, `info`, `warning`, `error`, or `uncaught` for an error that the page did not catch. */
  method: string;
  args: any[];
}

/** The console calls of a page in Chromium, up to the one that holds `last`. `fixture` must have playwright-core. */
export async function consoleOf(fixture: string, url: string, last: string, button = ''): Promise<ConsoleCall[]> {
  const args = [join(__dirname, 'browse.cjs'), url, last, button];
  const { status, stdout, stderr } = await runNode(args, { cwd: fixture, timeout: 120_000 });
  if (status !== 0) throw new Error(`Chromium ended with ${status}\n${stderr}`);
  return JSON.parse(stdout);
}
