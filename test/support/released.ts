import { execFileSync } from 'node:child_process';
import * as fs from 'node:fs';
import { join } from 'node:path';
import { repository, scratchFolder } from './scratch';

/** The commit of release 0.1.0. */
const RELEASE = '5831bf5';

/** Builds the core of release 0.1.0 from the repository's history, as its own scripts did, and returns its folder. */
export function buildReleasedCore() {
  const cwd = scratchFolder();
  const parts = ['package.json', 'tsconfig.base.json', 'packages/core', 'scripts'];
  execFileSync('git', ['archive', '--output', join(cwd, 'release.tar'), RELEASE, ...parts], { cwd: repository });
  execFileSync('tar', ['-xf', 'release.tar'], { cwd });
  fs.symlinkSync(join(repository, 'node_modules'), join(cwd, 'node_modules'));
  execFileSync(process.execPath, [require.resolve('typescript/bin/tsc'), '-p', 'packages/core', '--noCheck'], { cwd });
  execFileSync(process.execPath, ['scripts/bundle'], { cwd });
  return join(cwd, 'packages/core');
}
