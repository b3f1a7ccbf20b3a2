// Builds core's JavaScript. Loading its modules one by one would be slow, and so is compiling them all in one file, so
// dist/index.js holds what a first line needs and the rest is cut into parts. The source knows nothing of this.
const fs = require('node:fs');
const path = require('node:path');
const esbuild = require('esbuild');
const { globSync } = require('glob');
const linking = require('./linking');
const { ENGINE, PART_NAMES, partOf } = require('./parts');

const core = path.join(__dirname, '../../packages/core');
// The compiler's output, and not the source: esbuild would turn the private members of decorated classes into WeakMaps.
const source = path.join(core, 'build');
const dist = path.join(core, 'dist');
const files = globSync('**/*.ts', { cwd: path.join(core, 'src'), posix: true })
  .map((file) => file.replace(/ts$/, 'js'))
  .sort();
const common = { absWorkingDir: source, platform: 'node', target: 'node20', logLevel: 'warning', write: false };

const fileOf = (directory, specifier) => {
  if (specifier === '#platform') return 'platform/node/index.js';
  const name = path.relative(source, path.resolve(directory, specifier)).replaceAll(path.sep, '/');
  return [name, `${name}.js`, `${name}/index.js`].find((candidate) => files.includes(candidate));
};

/** The exports of each module that another part imports. */
async function findShared() {
  const { metafile } = await esbuild.build({
    ...common,
    entryPoints: files,
    format: 'esm',
    outdir: dist,
    metafile: true,
    logLevel: 'error',
  });
  const modules = Object.values(metafile.outputs);
  const crossing = modules.flatMap(({ entryPoint, imports }) =>
    imports
      .filter(({ path: specifier }) => /^[.#]/.test(specifier))
      .map(({ path: specifier }) => fileOf(path.join(source, path.dirname(entryPoint)), specifier))
      .filter((target) => partOf(target) !== partOf(entryPoint)),
  );
  return new Map(
    modules.filter(({ entryPoint }) => crossing.includes(entryPoint)).map((each) => [each.entryPoint, each.exports]),
  );
}

const cutAtBorders = (part) => ({
  name: 'parts',
  setup(build) {
    build.onResolve({ filter: /^[.#]/ }, ({ path: specifier, resolveDir }) => {
      const file = fileOf(resolveDir, specifier);
      if (partOf(file) === part) return { path: path.join(source, file) };
      return { path: linking.externalName(file), external: true };
    });
  },
});

/** esbuild calls a class that mentions itself `_Name`, which would show in messages and stacks. */
function restoreClassNames(code) {
  const names = Array.from(code.matchAll(/\b(\w+) = class _\1\b/g), (match) => match[1]);
  return names.length === 0 ? code : code.replace(new RegExp(`\\b_(${names.join('|')})\\b`, 'g'), '$1');
}

async function bundle(part, statements) {
  const { outputFiles } = await esbuild.build({
    ...common,
    ...linking.wrapperOf(part),
    stdin: { contents: statements.join('\n'), resolveDir: source },
    outfile: path.join(dist, part === ENGINE ? '' : 'parts', `${part}.js`),
    bundle: true,
    packages: 'external',
    sourcemap: true,
    inject: [path.join(__dirname, 'decorate.mjs')],
    plugins: [cutAtBorders(part)],
  });
  for (const { path: file, text } of outputFiles) {
    fs.writeFileSync(file, file.endsWith('.js') ? linking.link(restoreClassNames(text)) : text);
  }
}

/** Loads what has been built, and notes the plugin names that each part registers. */
function pluginsByPart() {
  const { linker, PluginRegistry } = require(path.join(dist, `${ENGINE}.js`));
  PART_NAMES.forEach(linker.load);
  const registry = PluginRegistry.getDefault();
  const found = {};
  for (const { category, name, aliases, origin } of registry.categories().flatMap((each) => registry.list(each))) {
    const part = path.basename(origin, '.js');
    if (part !== ENGINE) ((found[part] ??= {})[category] ??= []).push(name, ...aliases);
  }
  return found;
}

async function main() {
  // Or esbuild takes a module without exports for CommonJS, and wraps all that it imports.
  fs.writeFileSync(path.join(source, 'package.json'), '{ "type": "module" }');
  const shared = await findShared();
  const publish = (some) => some.map((file, index) => linking.publish(file, shared.get(file) ?? [], index));
  const filesOf = (part) => files.filter((file) => partOf(file) === part);
  const engine = ["export * from './index.js';", ...publish(filesOf(ENGINE).filter((file) => shared.has(file)))];
  fs.mkdirSync(path.join(dist, 'parts'), { recursive: true });
  await Promise.all(PART_NAMES.map((part) => bundle(part, publish(filesOf(part)))));
  // The engine is built twice: first so that the parts can be loaded, and then knowing what they register.
  await bundle(ENGINE, [...engine, 'const exposed = linker; export { exposed as linker };']);
  await bundle(ENGINE, [...engine, linking.deferPlugins(pluginsByPart())]);
}

main();
