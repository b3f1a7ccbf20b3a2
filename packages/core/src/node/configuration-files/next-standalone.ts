import { existsSync } from 'node:fs';
import path = require('node:path');
import type { ProblemList } from '../../configuration/problems';

const REMEDY = "add outputFileTracingIncludes: { '/*': ['./logwright.*'] } to next.config";

/** The project that the server was built from, unless it is out of sight, as it is in a container image. */
function projectOf(settings: string, serverFolder: string): string | undefined {
  try {
    const { outputFileTracingRoot: root, configFileName } = JSON.parse(settings) as Record<string, string>;
    return root !== serverFolder && existsSync(path.join(root!, configFileName!)) ? root : undefined;
  } catch {
    // The settings are Next.js's own, and another version may shape them otherwise.
    return undefined;
  }
}

/**
 * Next.js leaves the configuration file out of `output: 'standalone'` unless it is listed. Call this when none was
 * found in `serverFolder`; `findFile` looks for one in another folder.
 */
export function warnIfLeftOutOfStandalone(
  serverFolder: string,
  findFile: (folder: string) => string | undefined,
  problems: ProblemList,
): void {
  // The server.js of a standalone build sets it.
  const settings = process.env.__NEXT_PRIVATE_STANDALONE_CONFIG;
  if (!settings) return;
  const project = projectOf(settings, serverFolder);
  if (project === undefined) {
    problems.warn(
      'This standalone build of Next.js has no configuration file, so the default configuration is in use. If the ' +
        `project has one, ${REMEDY}; if not, add one or call Configurator.initialize to end this warning`,
    );
    return;
  }
  const file = findFile(project);
  if (file)
    problems.warn(`Next.js left this file out of the standalone build, so it is not in use; ${REMEDY}`, { file });
}
