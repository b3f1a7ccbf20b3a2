import { once } from 'node:events';
import { PrettyLayout } from 'logwright';
import { splitLines } from '../pretty/lines';
import { parseRecord, severityOf } from '../pretty/record';

interface PrettyFlags {
  readonly level?: string;
  readonly color?: boolean;
  readonly hide?: readonly string[];
}

/** Shows the JSON lines on stdin as PrettyLayout does, and passes other lines on unchanged. */
export async function pretty({ level = 'ALL', color, hide }: PrettyFlags): Promise<void> {
  const threshold = severityOf(level)!;
  const layout = new PrettyLayout({ colors: color, hide });
  const render = (line: Buffer): Buffer => {
    const record = parseRecord(line);
    if (!record) return line;
    // A custom level has no known severity, and is better shown than lost.
    return Buffer.from((severityOf(record.level) ?? 0) <= threshold ? layout.formatRecord(record) : '');
  };
  // Ctrl-C reaches the whole pipeline, and the program before the pipe may still log as it shuts down.
  if (!process.stdin.isTTY) process.once('SIGINT', () => (process.exitCode = 130));
  for await (const pieces of splitLines(process.stdin)) {
    const output = Buffer.concat(pieces.map(({ bytes, isWhole }) => (isWhole ? render(bytes) : bytes)));
    if (!process.stdout.write(output)) await once(process.stdout, 'drain');
  }
}
