// Core's folders, from the bottom up. Each may import only from its own layer and those below.
const layers = [
  'system',
  'values',
  'events|io|status|time',
  'registry',
  'lookups',
  'filters|layouts|redaction',
  'appenders',
  'node',
  'configuration',
  'runtime',
];

module.exports = {
  forbidden: [
    { name: 'no-cycles', severity: 'error', from: {}, to: { circular: true } },
    ...layers.slice(0, -1).map((layer, index) => ({
      name: 'imports-run-one-way',
      severity: 'error',
      from: { path: `^packages/core/src/(${layer})/` },
      to: { path: `^packages/core/src/(${layers.slice(index + 1).join('|')})/` },
    })),
    {
      name: 'only-the-public-api-of-core',
      severity: 'error',
      from: { pathNot: '^packages/core/' },
      to: { path: '^packages/core/src/' },
    },
  ],
  options: { tsPreCompilationDeps: true, doNotFollow: 'node_modules|/dist/', exclude: 'node_modules|/dist/' },
};
