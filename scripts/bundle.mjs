// Builds core's JavaScript with Rolldown. What loads late is said in packages/core/src/entries, not here.
import fs from 'node:fs';
import { createRequire, isBuiltin } from 'node:module';
import path from 'node:path';
import { globSync } from 'glob';
import { build } from 'rolldown';

const require = createRequire(import.meta.url);
const core = path.join(import.meta.dirname, '../packages/core');
const dist = path.join(core, 'dist');
const entries = path.join(core, 'src/entries');
const common = { cwd: core, tsconfig: path.join(core, 'tsconfig.json'), transform: { target: 'es2022' } };

/**
 * An application's ES module bundle has no `require` for Node's own modules, and a Worker may have no such modules to
 * resolve. `process.getBuiltinModule` asks nothing of the application's bundler.
 */
const builtInModules = {
  name: 'built-in-modules',
  resolveId: (id) => (isBuiltin(id) ? `\0node:${id.replace(/^node:/, '')}` : null),
  load: (id) => (id.startsWith('\0node:') ? `module.exports = process.getBuiltinModule('${id.slice(1)}');` : null),
};

/** The dependencies that require Node's own modules, and so are built in the same way. */
const VENDORED = ['glob', 'yaml'];
const LAZY = fs.readdirSync(path.join(entries, 'lazy')).map((file) => path.basename(file, '.ts'));
const lazyFiles = LAZY.map((name) => [`#lazy/${name}`, `./lazy-${name}.js`]);
const paths = Object.fromEntries([
  ...lazyFiles,
  ...VENDORED.map((name) => [name, `./vendor-${name}.js`]),
  ['#entry/node', './index.js'],
  ['#entry/web', './browser/index.js'],
]);
const dependencies = Object.keys(require(path.join(core, 'package.json')).dependencies);
const external = (id) => id in paths || dependencies.some((name) => id === name || id.startsWith(`${name}/`));

/** Node finds the names that `import` may ask of CommonJS by reading the text, and this is the form that it knows. */
async function exportNames() {
  const { output } = await build({ ...common, input: path.join(entries, 'contents.ts'), write: false });
  const { FIRST_LINE, LAZY } = await import(`data:text/javascript,${encodeURIComponent(output[0].code)}`);
  return `0 && (module.exports = { ${[FIRST_LINE, ...Object.values(LAZY)].flatMap((each) => each.exports)} });`;
}

/** A chunk for these files of entries/ and all that they import, unless an earlier chunk has it. */
function chunkOf(name, ...files) {
  // Throws for a file that has been moved.
  const ids = files.map((file) => fs.realpathSync(path.join(entries, file)));
  return { name, test: (id) => ids.includes(path.normalize(id)) };
}

const forNode = { ...common, platform: 'node', plugins: [builtInModules] };
const commonJs = { dir: dist, format: 'cjs', strict: true, charset: 'ascii', paths, comments: { jsdoc: false } };

async function buildNode() {
  const names = await exportNames();
  await build({
    ...forNode,
    external,
    // A lazy module also exports what its parts need of it, so that no file is split off for them.
    preserveEntrySignatures: 'allow-extension',
    input: {
      index: path.join(entries, 'node.ts'),
      tooling: path.join(entries, 'tooling.ts'),
      // As entries they export plain values. A mere chunk exports getters, which are slower to load and to call.
      'shared-first-line': path.join(entries, 'first-line.ts'),
      'shared-helpers': path.join(entries, 'helpers.ts'),
      ...Object.fromEntries(LAZY.map((name) => [`lazy-${name}`, path.join(entries, 'lazy', `${name}.ts`)])),
    },
    output: {
      ...commonJs,
      sourcemap: true,
      chunkFileNames: 'shared-[name].js',
      // Short names are quicker to parse. Lines stay short, because Node prints the line of an uncaught error.
      minify: { codegen: { removeWhitespace: false } },
      keepNames: true,
      minifyInternalExports: true,
      // One file for all that the first line needs, however the lazy modules share it. They need that file whole, so
      // code that may load one at start, as node/copies does, stays out of it.
      codeSplitting: {
        groups: [
          chunkOf('shared-first-line', 'first-line.ts', 'defer.ts', '../node/copies/when-shared.ts'),
          chunkOf('shared-helpers', 'helpers.ts'),
          chunkOf('lazy-classes', 'lazy/classes.ts'),
        ],
      },
      postFooter: (chunk) => (chunk.name === 'index' ? names : ''),
    },
  });
  await build({ ...forNode, external, input: path.join(entries, 'node-or-web.ts'), output: commonJs });
}

/** The licences of a package and of all that it depends on. */
function licencesOf(name, from = core) {
  const folder = createRequire(path.join(from, 'package.json'))
    .resolve.paths(name)
    .map((modules) => path.join(modules, name))
    .find((each) => fs.existsSync(each));
  const [file] = globSync('licen[cs]e*', { cwd: folder, nocase: true, absolute: true });
  const { dependencies = {} } = require(path.join(folder, 'package.json'));
  const inherited = Object.keys(dependencies).flatMap((each) => licencesOf(each, folder));
  return [`${name}\n\n${fs.readFileSync(file, 'utf8')}`, ...inherited];
}

async function buildVendored() {
  for (const name of VENDORED) {
    await build({ ...forNode, input: { [`vendor-${name}`]: require.resolve(name) }, output: commonJs });
  }
  const licences = new Set(VENDORED.flatMap((name) => licencesOf(name)));
  fs.writeFileSync(path.join(dist, 'vendor-licences.txt'), [...licences].join('\n\n'));
}

async function buildWeb() {
  const dir = path.join(dist, 'browser');
  await build({
    ...common,
    platform: 'neutral',
    input: path.join(entries, 'web/index.ts'),
    resolve: {
      alias: {
        '#platform': path.join(core, 'src/platform/web/index.ts'),
        '#lazy': path.join(entries, 'web/lazy-parts.ts'),
      },
    },
    output: {
      dir,
      format: 'esm',
      sourcemap: true,
      chunkFileNames: '[name].js',
      codeSplitting: {
        groups: [
          chunkOf('logging', 'web/logging.ts'),
          chunkOf('plugins', 'web/plugins.ts'),
          chunkOf('builder', 'web/builder.ts'),
        ],
      },
    },
  });
  // The same declarations, as an ES module.
  fs.writeFileSync(path.join(dir, 'index.d.ts'), "export * from '../index.js';\n");
  // Each file's effects matter only to a program that uses one of its names. Vite looks only at the package's own
  // "sideEffects", which therefore lists everything but this folder.
  fs.writeFileSync(path.join(dir, 'package.json'), '{ "type": "module", "sideEffects": false }\n');
}

for (const file of globSync('**/*.{js,js.map}', { cwd: dist, absolute: true })) fs.rmSync(file);
await Promise.all([buildNode(), buildVendored(), buildWeb()]);
