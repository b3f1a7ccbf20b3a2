const { globSync } = require('glob');

module.exports = {
  // Subfolders only: the root package has the same name as core.
  roots: globSync(['test', '{packages,plugins}/*/{src,test}'], { cwd: __dirname, absolute: true }),
  // Each is an application of its own, which an integration test copies and installs.
  modulePathIgnorePatterns: ['<rootDir>/test/fixtures/'],
  testMatch: ['**/*.test.ts'],
  testPathIgnorePatterns: ['/node_modules/', '\\.integration\\.test\\.ts$'],
  transform: { '\\.ts$': ['ts-jest', { tsconfig: 'tsconfig.test.json' }] },
  testTimeout: 60_000,
  maxWorkers: 2,
  // A worker with a large heap can need more than Jest's 500 ms to exit on a busy machine. An open handle is still reported.
  workerGracefulExitTimeout: 5000,
};
