import { execFileSync } from 'node:child_process';
import { basename, dirname, join } from 'node:path';
import { FIRST_LINE, LAZY } from '../../packages/core/src/entries/contents';

const dist = dirname(require.resolve('logwright'));

/** Runs `program` in a new process, and gives what it returns. */
function inNewProcess(program: (...args: any[]) => unknown, ...args) {
  const script = `console.log(JSON.stringify((${program})(...${JSON.stringify(args)})))`;
  const output = execFileSync(process.execPath, ['-e', script], { cwd: dist, encoding: 'utf8' });
  return JSON.parse(output.trimEnd().split('\n').at(-1)!);
}

const flatten = ({ exports, plugins }) => ({
  exports: exports.toSorted(),
  plugins: Object.entries<string[]>(plugins)
    .flatMap(([category, names]) => names.map((name) => `${category} ${name}`))
    .sort(),
});

test('each module exports and registers what the list says', () => {
  const found = inNewProcess((modules) => {
    const registry = require('./index.js').PluginRegistry.getDefault();
    const namesOf = ({ category, name, aliases = [] }) => [name, ...aliases].map((each) => `${category} ${each}`);
    const register = registry.register.bind(registry);
    const registered: string[] = [];
    registry.register = (type, declaration, site) => {
      registered.push(...namesOf(declaration));
      register(type, declaration, site);
    };
    const lazy = modules.map((module) => {
      const before = registered.length;
      // The names of one or two letters are for the other chunks.
      const exports = Object.keys(require(`./lazy-${module}.js`))
        .filter((name) => name.length > 2)
        .sort();
      return [module, { exports, plugins: registered.slice(before).sort() }];
    });
    const all = registry.categories().flatMap((category) => registry.list(category).flatMap(namesOf));
    return { lazy: Object.fromEntries(lazy), first: all.filter((name) => !registered.includes(name)).sort() };
  }, Object.keys(LAZY));
  expect(found.lazy).toEqual(Object.fromEntries(Object.entries(LAZY).map(([name, each]) => [name, flatten(each)])));
  expect(found.first).toEqual(flatten(FIRST_LINE).plugins);
});

test('a first line loads no lazy module', () => {
  const loaded = inNewProcess(() => {
    require('./index.js').getLogger('shop').info('started');
    return Object.keys(require.cache);
  });
  expect(loaded).toContain(join(dist, 'index.js'));
  expect(loaded.filter((file) => /[\\/](lazy|vendor)-[\w-]+\.js$/.test(file))).toEqual([]);
});

test('import, which reads every export, loads few files and none of the heavy parts', () => {
  const loaded = inNewProcess(() => (Object.values(require('./index.js')), Object.keys(require.cache)));
  expect(loaded.map((file) => basename(file)).sort()).toEqual([
    'index.js',
    'lazy-classes.js',
    'lazy-pino.js',
    'shared-first-line.js',
    'shared-helpers.js',
    'shared-rolldown-runtime.js',
  ]);
});

describe.each(['index.js', 'browser/index.js'])('%s', (entry) => {
  const names = [FIRST_LINE, ...Object.values(LAZY)].flatMap(({ exports }) => exports).sort();

  test('has every name under require and under import', () => {
    expect(inNewProcess((file) => Object.keys(require(file)).sort(), `./${entry}`)).toEqual(names);
    const script = `import('./${entry}').then((module) => console.log(Object.keys(module).join()))`;
    const imported = execFileSync(process.execPath, ['-e', script], { cwd: dist, encoding: 'utf8' }).trim().split(',');
    expect(imported).toEqual(expect.arrayContaining(names));
  });

  test('leaves each class its own name', () => {
    const misnamed = inNewProcess((file) => {
      const exported = require(file);
      const registry = exported.PluginRegistry.getDefault();
      const plugins = registry.categories().flatMap((category) => registry.list(category));
      return [
        ...Object.entries<any>(exported)
          .filter(([key, value]) => /^[A-Z]/.test(key) && typeof value === 'function' && value.name !== key)
          .map(([key]) => key),
        ...plugins.map(({ type }) => type.name).filter((name) => /\$|^_/.test(name)),
      ];
    }, `./${entry}`);
    expect(misnamed).toEqual([]);
  });
});

test('the types declare the names that are exported', () => {
  const ts = require('typescript');
  const file = join(dist, 'index.d.ts');
  const program = ts.createProgram([file], { noLib: true, types: [] });
  const checker = program.getTypeChecker();
  const declared = checker.getPropertiesOfType(
    checker.getTypeOfSymbol(checker.getSymbolAtLocation(program.getSourceFile(file))),
  );
  expect(declared.map(({ name }) => name).sort()).toEqual(
    inNewProcess(() => Object.keys(require('./index.js')).sort()),
  );
});
