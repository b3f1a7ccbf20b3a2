const { execSync } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');
const { dependencies } = require('./package.json');

/** Installs this folder's packages, unless they are there. */
function install() {
  if (Object.keys(dependencies).every((name) => fs.existsSync(path.join(__dirname, 'node_modules', name)))) return;
  execSync('npm ci --prefix . --ignore-scripts --no-audit --no-fund --prefer-offline', {
    cwd: __dirname,
    stdio: [0, 2, 2],
  });
}

module.exports = { install, versions: dependencies, require, import: (name) => import(name) };
