// Builds afresh, versions and publishes every package. See docs/releasing.md.
const { execFileSync } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');
const { parseArgs } = require('node:util');
const { packages, root } = require('./packages');

const { positionals, values } = parseArgs({
  allowPositionals: true,
  options: { registry: { type: 'string' }, yes: { type: 'boolean' }, 'no-push': { type: 'boolean' } },
});
const flags = (...names) => names.filter((name) => values[name]).map((name) => `--${name}=${values[name]}`);
const run = (command, ...args) => execFileSync(command, args, { cwd: root, stdio: 'inherit' });

// A build never removes what it wrote for a source file that has gone.
for (const { folder } of packages) {
  for (const output of ['dist', 'build']) fs.rmSync(path.join(folder, output), { recursive: true, force: true });
}
run('npm', 'run', '--silent', 'setup');

// Two commands, because `lerna publish` alone would publish the manifests as they were before align-versions.js.
if (positionals[0] !== 'from-package') {
  run('lerna', 'version', ...positionals, ...flags('yes'), ...(values['no-push'] ? ['--no-push'] : []));
}
run('lerna', 'publish', 'from-package', ...flags('yes', 'registry'));
