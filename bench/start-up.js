const { spawn } = require('node:child_process');
const { once } = require('node:events');
const fs = require('node:fs');
const path = require('node:path');
const { folder, interleave } = require('./harness');

const XML = `<Configuration>
  <Appenders><Console name="Out"><JsonLinesLayout/></Console></Appenders>
  <Loggers><Root level="info"><AppenderRef ref="Out"/></Root></Loggers>
</Configuration>`;

const logwright = "require('logwright').getLogger('shop').info('started');";
const imported = "import { getLogger } from 'logwright'; getLogger('shop').info('started');";
const PLUGIN_PACKAGES = ['network', 'kafka', 'opentelemetry', 'toml'].map((name) => `@logwright/${name}`);

const manifestWith = (packages) =>
  JSON.stringify({
    name: 'app',
    dependencies: Object.fromEntries(['logwright', 'pino', ...packages].map((name) => [name, '*'])),
  });
const withPlugins = { 'package.json': manifestWith(PLUGIN_PACKAGES) };

const PROGRAMS = {
  'Node alone': { 'app.js': "require('node:fs').writeSync(1, 'started\\n');" },
  pino: { 'app.js': "require('pino')().info('started');" },
  'logwright, no configuration': { 'app.js': logwright },
  'logwright, XML file': { 'app.js': logwright, 'logwright.xml': XML },
  'logwright, four unused plugin packages': { 'app.js': logwright, ...withPlugins },
  'pino, import': { 'app.mjs': "import pino from 'pino'; pino().info('started');" },
  'logwright, no configuration, import': { 'app.mjs': imported },
  'logwright, four unused plugin packages, import': { 'app.mjs': imported, ...withPlugins },
};

function createApplication(label, files) {
  const cwd = fs.mkdtempSync(path.join(folder, 'app-'));
  for (const [name, text] of Object.entries({ 'package.json': manifestWith([]), ...files }))
    fs.writeFileSync(path.join(cwd, name), text);
  fs.symlinkSync(path.join(__dirname, '../node_modules'), path.join(cwd, 'node_modules'));
  return { label, cwd, script: 'app.mjs' in files ? 'app.mjs' : 'app.js' };
}

/** With an empty environment, since a variable such as NODE_EXTRA_CA_CERTS slows every program and flatters the ratio. */
async function timeToFirstLine({ cwd, script }) {
  const start = performance.now();
  const child = spawn(process.execPath, [script], { cwd, env: {}, stdio: ['ignore', 'pipe', 'inherit'] });
  const closed = once(child, 'close');
  const [line] = await once(child.stdout, 'data');
  const milliseconds = performance.now() - start;
  await closed;
  if (!String(line).includes('started')) throw new Error(`Unexpected first line: ${line}`);
  return { milliseconds };
}

/** Milliseconds from spawning each program until its first line arrives. */
module.exports = (rounds) =>
  interleave(
    Object.entries(PROGRAMS).map(([label, files]) => createApplication(label, files)),
    rounds,
    timeToFirstLine,
  );
