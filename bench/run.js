// npm run bench -- [--rounds 5] [--quick] [section or work ...]. docs/performance.md describes the method.
const os = require('node:os');
const { parseArgs } = require('node:util');
const { geometricMean, interleave, printTable, runOnce } = require('./harness');
const measureStartUp = require('./start-up');

const { values: flags, positionals: wanted } = parseArgs({
  allowPositionals: true,
  options: { rounds: { type: 'string', default: '5' }, quick: { type: 'boolean', default: false } },
});
const rounds = Number(flags.rounds);

const CORE_WORKS = ['message', 'flat', 'nested'];
const JSON_WORKS = [
  ...CORE_WORKS,
  'parameters',
  'child',
  'context',
  'error',
  'error-at-warn',
  'redaction',
  'non-ascii',
  'mix',
];
const PINO_WORKS = [...JSON_WORKS, 'new-child', 'request'];
const PINO_SETTINGS = { buffered: ['sync 2 KB', 'sync 4 KB', 'sync 16 KB', 'async 4 KB'], 'write-through': ['sync'] };
// None of them has a write-through mode that keeps the file open and does not sync.
const OTHER_PEERS = { buffered: ['winston', 'log4js', 'logtape'], 'write-through': [] };
const EVENTS = { buffered: 500_000, 'write-through': 200_000 };
const OTHER_PEER_EVENTS = 30_000;
const REQUESTS = 100_000;
const TRIAL_EVENTS = 30_000;

const ratio = (value) => `${value.toFixed(2)}x`;
const nanoseconds = (result) => (result ? result.nanoseconds.toFixed(result.nanoseconds < 20 ? 1 : 0) : '-');
const megabytes = ({ peakBytes }) => (peakBytes / 2 ** 20).toFixed(0);
const contender = (subject, extra) => ({ label: subject, subject, ...extra });
const pinoContenders = (mode) =>
  PINO_SETTINGS[mode].map((variant) => contender('pino', { label: `pino ${variant}`, variant }));

function bestPino(results, measure) {
  const [best] = [...results]
    .filter(([label]) => label.startsWith('pino'))
    .sort(([, a], [, b]) => a[measure] - b[measure]);
  return best && { setting: best[0].slice('pino '.length), ...best[1] };
}

/** pino's two quickest settings for the work, by a short trial of all. The others can be many times slower. */
async function shortlistPino(job, events = TRIAL_EVENTS) {
  const contenders = pinoContenders(job.mode);
  if (contenders.length <= 2) return contenders;
  const trial = await interleave(contenders, 1, (each) => runOnce({ ...job, ...each, events }));
  return contenders.sort((a, b) => trial.get(a.label).nanoseconds - trial.get(b.label).nanoseconds).slice(0, 2);
}

function compare(contenders, job) {
  let line;
  return interleave(contenders, rounds, async (settings) => {
    const { line: lastLine, ...result } = (await runOnce({ ...job, ...settings, line })) ?? {};
    if (settings.subject === 'logwright') line = lastLine;
    return result.nanoseconds === undefined ? null : result;
  });
}

async function throughput(mode, works) {
  const peers = flags.quick ? [] : OTHER_PEERS[mode];
  const others = [...peers.map((peer) => contender(peer, { events: OTHER_PEER_EVENTS })), contender('floor')];
  const rows = [];
  const coreRatios = [];
  for (const work of works) {
    const job = { mode, work, events: EVENTS[mode] };
    const results = await compare([contender('logwright'), ...(await shortlistPino(job)), ...others], job);
    const [ours, pino] = [results.get('logwright'), bestPino(results, 'nanoseconds')];
    const speedUp = pino.nanoseconds / ours.nanoseconds;
    if (CORE_WORKS.includes(work)) coreRatios.push(speedUp);
    const rest = others.map(({ label }) => nanoseconds(results.get(label)));
    rows.push([work, nanoseconds(ours), `${nanoseconds(pino)} (${pino.setting})`, ratio(speedUp), ...rest]);
  }
  printTable(
    `JSON lines, ${mode}: nanoseconds per event`,
    ['Work', 'logwright', 'pino', 'Speed-up', ...peers, 'floor'],
    rows,
  );
  if (coreRatios.length === CORE_WORKS.length)
    console.log(`\nGeometric mean of ${CORE_WORKS.join(', ')}: ${ratio(geometricMean(coreRatios))} pino`);
}

/** The same program and options on pino and on @logwright/pino, whose destination has the settings that suit pino best. */
async function pinoInterface(mode, works) {
  const rows = [];
  for (const work of works) {
    const job = { subject: 'pino-api', mode, work, events: EVENTS[mode] };
    const on = (library, variant) => ({ label: library, library, variant });
    const trial = await interleave(
      PINO_SETTINGS[mode].map((label) => ({ label })),
      1,
      ({ label }) => runOnce({ ...job, ...on('pino', label), events: TRIAL_EVENTS * 3 }),
    );
    const [[variant]] = [...trial].sort(([, a], [, b]) => a.nanoseconds - b.nanoseconds);
    const ours = ['destination', 'configuration', 'fastify'];
    const results = await compare(
      ['pino', ...ours].map((library) => on(library, variant)),
      job,
    );
    const pino = results.get('pino');
    const cell = (result) =>
      result ? `${nanoseconds(result)} (${ratio(pino.nanoseconds / result.nanoseconds)})` : '-';
    rows.push([work, `${nanoseconds(pino)} (${variant})`, ...ours.map((library) => cell(results.get(library)))]);
  }
  printTable(
    `pino's interface, ${mode}: nanoseconds per event, and the speed-up`,
    ['Work', 'pino', 'With a destination', 'With a configuration', 'createFastifyLogger'],
    rows,
  );
}

/** One row for each contender, with its time as a multiple of the first one's. */
async function versusFirst(title, contenders, job) {
  const results = await compare(contenders, job);
  const [first] = results.values();
  const rows = [...results].map(([label, result]) => [
    label,
    nanoseconds(result),
    ratio(result.nanoseconds / first.nanoseconds),
  ]);
  printTable(title, ['Logger', 'Nanoseconds per event', 'Time taken'], rows);
}

const chosenWorks = JSON_WORKS.filter((work) => wanted.includes(work));
const works = chosenWorks.length > 0 ? chosenWorks : JSON_WORKS;

const SECTIONS = {
  buffered: () => throughput('buffered', works),
  'write-through': () => throughput('write-through', works),

  async 'pino-api'() {
    const chosen = PINO_WORKS.filter((work) => wanted.includes(work));
    for (const mode of Object.keys(EVENTS)) await pinoInterface(mode, chosen.length > 0 ? chosen : PINO_WORKS);
  },

  text() {
    const peers = OTHER_PEERS.buffered.map((peer) => contender(peer, { events: OTHER_PEER_EVENTS }));
    const job = { mode: 'buffered', work: 'text', events: EVENTS.buffered };
    return versusFirst(
      'A text pattern with date, level and logger, buffered',
      [contender('logwright'), ...peers, contender('floor')],
      job,
    );
  },

  async rolling() {
    const contenders = [
      contender('logwright', { label: 'File' }),
      contender('logwright', { label: 'RollingFile', variant: 'rolling' }),
    ];
    for (const mode of Object.keys(EVENTS)) {
      await versusFirst(`Between rollovers, ${mode}`, contenders, { mode, work: 'flat', events: 2 * EVENTS[mode] });
    }
  },

  async recorder() {
    const rows = [];
    for (const work of ['recorded-message', 'recorded-small', 'recorded-flat', 'recorded-nested']) {
      const job = { mode: 'buffered', work, events: REQUESTS };
      const ours = [contender('logwright', { label: 'recorder', variant: 'recorder' }), contender('logwright')];
      const results = await compare([...ours, ...(await shortlistPino(job, TRIAL_EVENTS / 10))], job);
      const [held, pino] = [results.get('recorder'), bestPino(results, 'nanoseconds')];
      const share = ratio(held.nanoseconds / pino.nanoseconds);
      rows.push([
        work,
        nanoseconds(held),
        `${nanoseconds(pino)} (${pino.setting})`,
        share,
        nanoseconds(results.get('logwright')),
      ]);
    }
    printTable(
      'A request of ten DEBUG events and one INFO, buffered: nanoseconds per request',
      ['Work', 'FlightRecorder', 'pino, all eleven', "Of pino's time", 'logwright, all eleven'],
      rows,
    );
  },

  async disabled() {
    const peers = OTHER_PEERS.buffered.map((peer) => contender(peer, { events: 1_000_000 }));
    const contenders = [
      contender('logwright'),
      contender('pino', { variant: 'sync' }),
      contender('pino-api', { label: '@logwright/pino', library: 'destination', variant: 'sync' }),
      ...peers,
    ];
    const results = await compare(contenders, { mode: 'buffered', work: 'disabled', events: 200_000_000 });
    const rows = [...results].map(([label, result]) => [
      label,
      result.nanoseconds.toFixed(2),
      result.bytesPerCall.toFixed(2),
    ]);
    printTable('A disabled call', ['Logger', 'Nanoseconds', 'Bytes allocated'], rows);
  },

  async 'start-up'() {
    const results = await measureStartUp(rounds * 12 + 1);
    const pinoFor = (label) => results.get(label.endsWith('import') ? 'pino, import' : 'pino').milliseconds;
    const rows = [...results].map(([label, { milliseconds }]) => [
      label,
      milliseconds.toFixed(1),
      ratio(milliseconds / pinoFor(label)),
    ]);
    printTable('Process start to first line', ['Program', 'Milliseconds', "Of pino's time"], rows);
  },

  async memory() {
    const job = { mode: 'buffered', work: 'flat', events: 1_000_000 };
    const results = await compare([contender('logwright'), ...(await shortlistPino(job))], job);
    const pino = bestPino(results, 'peakBytes');
    printTable(
      'Peak resident memory',
      ['Logger', 'Events', 'Megabytes'],
      [
        [`pino (${pino.setting})`, '1,000,000', megabytes(pino)],
        ['logwright', '1,000,000', megabytes(results.get('logwright'))],
        ['logwright', '10,000,000', megabytes(await runOnce({ ...job, subject: 'logwright', events: 10_000_000 }))],
      ],
    );
  },
};

async function main() {
  const unknown = wanted.find((word) => !(word in SECTIONS) && !PINO_WORKS.includes(word));
  if (unknown) throw new Error(`"${unknown}" is none of ${[...Object.keys(SECTIONS), ...PINO_WORKS].join(', ')}`);
  const versions = ['pino', 'winston', 'log4js', '@logtape/logtape'].map(
    (name) => `${name} ${require(`${name}/package.json`).version}`,
  );
  console.log(
    `Node ${process.version}, ${os.availableParallelism()} cores of ${os.cpus()[0].model}; median of ${rounds}`,
  );
  console.log(versions.join(', '));
  const sections = wanted.filter((word) => word in SECTIONS);
  const fallback = chosenWorks.length > 0 ? ['buffered'] : wanted.length > 0 ? ['pino-api'] : Object.keys(SECTIONS);
  for (const name of sections.length > 0 ? sections : fallback) await SECTIONS[name]();
}

main();
