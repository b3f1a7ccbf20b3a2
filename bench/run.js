// npm run bench -- [--quick] [--rounds N] [--results FILE] [section or row ...]. docs/performance.md describes the method.
const os = require('node:os');
const { parseArgs } = require('node:util');
const peers = require('./peers');
const { RESULTS, readResults, saveSection } = require('./results');
const SECTIONS = require('./sections');
const { headline, TABLES } = require('./tables');
const { BASIC_WORKS, PINO_API_WORKS, SERVICE_WORKS } = require('./works');

const { values: flags, positionals: wanted } = parseArgs({
  allowPositionals: true,
  options: {
    quick: { type: 'boolean', default: false },
    rounds: { type: 'string' },
    results: { type: 'string', default: RESULTS },
  },
});
const ROWS = [...Object.keys(SERVICE_WORKS), ...PINO_API_WORKS];

function describeMachine() {
  const installed = ['pino', 'fastify', 'winston', 'log4js', '@logtape/logtape'].map((name) => [
    name,
    require(`${name}/package.json`).version,
  ]);
  return {
    machine: `${os.availableParallelism()} cores of ${os.cpus()[0].model.trim()}, ${os.type()}, Node ${process.versions.node}`,
    versions: { ...Object.fromEntries(installed), ...peers.versions },
  };
}

/** The sections that are named, or else those that have the named rows, or else all. */
function sectionsFor(works) {
  const named = wanted.filter((word) => word in SECTIONS);
  if (named.length > 0) return named;
  const home = (work) => (work in SERVICE_WORKS ? 'services' : work in BASIC_WORKS ? 'buffered' : 'pino-api');
  return works.length > 0 ? [...new Set(works.map(home))] : Object.keys(SECTIONS);
}

async function main() {
  const unknown = wanted.find((word) => !(word in SECTIONS) && !ROWS.includes(word));
  if (unknown) throw new Error(`"${unknown}" is none of ${[...Object.keys(SECTIONS), ...ROWS].join(', ')}`);
  const rounds = Number(flags.rounds ?? (flags.quick ? 3 : 5));
  if (!(Number.isInteger(rounds) && rounds > 0))
    throw new Error(`--rounds takes a whole number, not "${flags.rounds}"`);
  const works = wanted.filter((word) => ROWS.includes(word));
  const settings = { rounds, quick: flags.quick };
  const environment = describeMachine();
  console.log(`${environment.machine}; median of ${rounds}`);
  for (const name of sectionsFor(works)) {
    const start = performance.now();
    const figures = await SECTIONS[name]({ ...settings, ...(works.length > 0 && { works }) });
    console.log(`\n## ${name} (${((performance.now() - start) / 1000).toFixed(0)} s)\n\n${TABLES[name](figures)}`);
    // A few rows are not saved, so that no table mixes runs or keeps only its best ones.
    if (works.length === 0) saveSection(flags.results, name, { ...environment, ...settings, figures });
  }
  const results = readResults(flags.results);
  if (works.length === 0 && results.services && results.buffered) console.log(`\n${headline(results)}`);
}

main();
