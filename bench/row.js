// node bench/row.js [--profile] [--events N] [--rounds N] [--mode write-through] [ROW ... | server]
// A quick look at some rows while tuning. It compares CPU time, which a busy machine disturbs less, and saves nothing.
const fs = require('node:fs');
const path = require('node:path');
const { parseArgs } = require('node:util');
const { folder, geometricMean, interleave, runOnce } = require('./harness');
const peers = require('./peers');
const loadServer = require('./server');
const { SERVICE_WORKS, WORKS } = require('./works');

const { values: flags, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    profile: { type: 'boolean', default: false },
    events: { type: 'string', default: '300000' },
    rounds: { type: 'string', default: '1' },
    mode: { type: 'string', default: 'buffered' },
  },
});

/** Runs one job. The server's events are its requests. */
async function run(job) {
  if (job.work !== 'server') return runOnce(job);
  const { cpuMicroseconds } = await loadServer({ ...job, requests: job.events });
  return { cpuNanoseconds: cpuMicroseconds * 1000, line: '' };
}

/** Prints the functions in which logwright's process spent most of its time. */
async function profile(job) {
  const nodeOptions = ['--cpu-prof', `--cpu-prof-dir=${folder}`, '--cpu-prof-name=profile', '--cpu-prof-interval=250'];
  const { line } = await run({ ...job, subject: 'logwright', nodeOptions });
  const { nodes, samples } = JSON.parse(fs.readFileSync(path.join(folder, 'profile'), 'utf8'));
  const hits = new Map();
  for (const { callFrame, hitCount } of nodes) {
    const place = `${callFrame.functionName} ${path.basename(callFrame.url)}:${callFrame.lineNumber + 1}`;
    hits.set(place, (hits.get(place) ?? 0) + hitCount);
  }
  console.log(`${job.work}: ${line.slice(0, 400)}`);
  for (const [place, count] of [...hits].sort(([, a], [, b]) => b - a).slice(0, 25))
    console.log(`${((100 * count) / samples.length).toFixed(1).padStart(6)}%  ${place}`);
}

async function compare(job) {
  const contenders = [
    { label: 'logwright', subject: 'logwright' },
    { label: 'pino', subject: 'pino', variant: job.mode === 'buffered' ? 'sync 4 KB' : 'sync' },
  ];
  const results = await interleave(contenders, Number(flags.rounds), (each) => run({ ...job, ...each }));
  const [ours, pino] = [...results.values()].map(({ cpuNanoseconds }) => Math.round(cpuNanoseconds));
  console.log(`${job.work.padEnd(18)} logwright ${ours} ns, pino ${pino} ns of CPU: ${(pino / ours).toFixed(2)}×`);
  return pino / ours;
}

async function main() {
  const ratios = [];
  for (const work of positionals.length > 0 ? positionals : Object.keys(SERVICE_WORKS)) {
    const row = work === 'server' ? { weight: 10 } : WORKS[work];
    if (!row) throw new Error(`"${work}" is none of ${Object.keys(WORKS).join(', ')}`);
    if (work === 'ecs') peers.install();
    const { mode = flags.mode, weight = 1 } = row;
    const job = { work, mode, events: Math.ceil(Number(flags.events) / weight) };
    if (flags.profile) await profile(job);
    else ratios.push(await compare(job));
  }
  if (ratios.length > 1) console.log(`Geometric mean: ${geometricMean(ratios).toFixed(2)}×`);
}

main();
