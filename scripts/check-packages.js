// Packs each package, and checks the tarball as its users will get it.
const { execFileSync, spawnSync } = require('node:child_process');
const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');
const { conclude, packages, root } = require('./packages');

const NEEDED = ['README.md', 'LICENSE'];
const LITTER = /(^|\/)(src|test|node_modules|coverage|logs)\/|tsbuildinfo|tsconfig|\.test\.|\.tgz$|(?<!\.d)\.ts$/;

/** The compiler never removes what it wrote for a source file that has gone. Core's JavaScript is written afresh. */
function isLeftOver(folder, file) {
  const written = path.basename(folder) === 'core' ? /^dist\/(.+?)\.d\.ts$/ : /^dist\/(.+?)\.(js|d\.ts)$/;
  const [, module] = written.exec(file) ?? [];
  return module !== undefined && module !== 'browser/index' && !fs.existsSync(path.join(folder, 'src', `${module}.ts`));
}

function run(tool, ...args) {
  const { status, stdout, stderr, error } = spawnSync(path.join(root, 'node_modules/.bin', tool), args, {
    encoding: 'utf8',
  });
  return status === 0 ? [] : [`${tool} failed:\n${error ?? stdout + stderr}`];
}

function check({ folder, manifest }, destination) {
  const packed = execFileSync('npm', ['pack', '--json', '--ignore-scripts', '--pack-destination', destination], {
    cwd: folder,
  });
  const [{ filename, files }] = Object.values(JSON.parse(packed));
  const names = files.map((file) => file.path);
  const tarball = path.join(destination, filename);
  // Vitest can only be imported, and so can an entry for it.
  const isForVitest = './vitest' in manifest.exports;
  const licenceIn = (where) => fs.readFileSync(path.join(where, 'LICENSE'), 'utf8');
  return [
    ...NEEDED.filter((name) => !names.includes(name)).map((name) => `${name} is missing`),
    ...(names.includes('LICENSE') && licenceIn(folder) !== licenceIn(root)
      ? ["LICENSE differs from the repository's"]
      : []),
    ...names
      .filter((name) => LITTER.test(name) || isLeftOver(folder, name))
      .map((name) => `${name} should not be packed`),
    ...run('publint', 'run', '--strict', tarball),
    ...run('attw', tarball, '--no-definitely-typed', ...(isForVitest ? ['--ignore-rules', 'cjs-resolves-to-esm'] : [])),
  ].map((failure) => `${manifest.name}: ${failure}`);
}

const destination = fs.mkdtempSync(path.join(os.tmpdir(), 'logwright-packages-'));
try {
  conclude(
    packages.flatMap((each) => check(each, destination)),
    `The ${packages.length} tarballs are sound.`,
  );
} finally {
  fs.rmSync(destination, { recursive: true });
}
