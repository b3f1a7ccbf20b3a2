// Core's folders, from the bottom up. Each may import only from its own layer and those below.
const layers = [
  'platform|system',
  'values|regex',
  'events|io|status|time',
  'registry',
  'lookups',
  'filters|layouts|redaction|serializers',
  'appenders',
  'configuration|http',
  'runtime|log4j-api',
  'node|web',
];

const core = '^packages/core/src';
const engine = { path: `${core}/[^/]+/`, pathNot: `${core}/(platform/)?(node|web)/|${core}/platform/conformance` };
const node = `${core}/(platform/)?node/`;
const web = `${core}/(platform/)?web/`;

module.exports = {
  forbidden: [
    // `#lazy` loads nothing until it is read, so a way back through it is no cycle.
    { name: 'no-cycles', severity: 'error', from: {}, to: { circular: true, viaOnly: { pathNot: 'lazy-parts' } } },
    ...layers.slice(0, -1).map((layer, index) => ({
      name: 'imports-run-one-way',
      severity: 'error',
      from: { path: `^packages/core/src/(${layer})/` },
      to: { path: `^packages/core/src/(${layers.slice(index + 1).join('|')})/` },
    })),
    // Node's globals are no imports: packages/core/tsconfig.engine.json keeps those out.
    { name: 'engine-is-free-of-node', severity: 'error', from: engine, to: { dependencyTypes: ['core'] } },
    { name: 'web-is-free-of-node', severity: 'error', from: { path: web }, to: { dependencyTypes: ['core'] } },
    {
      name: 'web-and-node-stay-apart',
      severity: 'error',
      from: { path: web },
      to: { path: node, dependencyTypesNot: ['aliased-subpath-import'] },
    },
    { name: 'web-and-node-stay-apart', severity: 'error', from: { path: node }, to: { path: web } },
    {
      name: 'engine-imports-the-platform-by-name',
      severity: 'error',
      from: engine,
      to: { path: `${core}/platform/(node|web)/`, dependencyTypesNot: ['aliased-subpath-import'] },
    },
    { name: 'imports-resolve', severity: 'error', from: {}, to: { path: '^#platform', couldNotResolve: true } },
    {
      name: 'only-the-public-api-of-core',
      severity: 'error',
      from: { pathNot: '^packages/core/' },
      to: { path: '^packages/core/src/' },
    },
  ],
  options: { tsPreCompilationDeps: true, doNotFollow: 'node_modules|/dist/', exclude: 'node_modules|/dist/' },
};
