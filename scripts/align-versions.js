// Sets the two things that lerna leaves alone in a release: the version of the root, which is what a git URL installs,
// and the oldest core that each package accepts as its peer. It is core's `version` script, because lerna skips those
// of a root that has a package's name.
// lerna.json has it take one package at a time, so that they do not overwrite this.
const { execFileSync } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');
const { packages, root } = require('./packages');

const { version } = packages[0].manifest;
const nextMajor = Number.parseInt(version, 10) + 1;

function change(folder, edit) {
  const file = path.join(folder, 'package.json');
  const manifest = JSON.parse(fs.readFileSync(file, 'utf8'));
  edit(manifest);
  fs.writeFileSync(file, `${JSON.stringify(manifest, null, 2)}\n`);
  execFileSync('git', ['add', file], { cwd: root });
}

change(root, (manifest) => (manifest.version = version));
for (const { folder, manifest } of packages) {
  if (!manifest.peerDependencies?.logwright) continue;
  change(folder, ({ peerDependencies }) => (peerDependencies.logwright = `>=${version} <${nextMajor}`));
}
