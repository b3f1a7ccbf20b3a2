// What is measured. Each section takes the run's settings and gives its figures, which tables.js lays out.
const { interleave, runOnce } = require('./harness');
const peers = require('./peers');
const loadServer = require('./server');
const measureStartUp = require('./start-up');
const { BASIC_WORKS, PINO_API_WORKS, SERVICE_WORKS, WORKS } = require('./works');

const EVENTS = { buffered: 500_000, 'write-through': 200_000 };
const MODES = Object.keys(EVENTS);
const PINO_SETTINGS = { buffered: ['sync 2 KB', 'sync 4 KB', 'sync 16 KB', 'async 4 KB'], 'write-through': ['sync'] };
const SLOW_PEERS = ['winston', 'log4js', 'logtape'];
const SLOW_PEER_EVENTS = 30_000;
const FEW_WORKS = ['message', 'flat', 'mix'];

const contender = (subject, extra) => ({ label: subject, subject, ...extra });
const slowPeers = (events = SLOW_PEER_EVENTS) => SLOW_PEERS.map((peer) => contender(peer, { events }));
const jobFor = (work, mode) => ({ work, mode, events: EVENTS[mode] / (WORKS[work]?.weight ?? 1) });
const chosen = (works, settings) => works.filter((work) => settings.works?.includes(work) ?? true);

/** The variants in order of speed, by one run of each with that share of the job's events. */
async function race(job, variants, share) {
  const times = new Map();
  for (const variant of variants) {
    const { nanoseconds } = await runOnce({ ...job, variant, events: Math.ceil(job.events * share), isTrial: true });
    times.set(variant, nanoseconds);
  }
  return variants.toSorted((a, b) => times.get(a) - times.get(b));
}

const bestSettings = new Map();

/** pino's quickest setting for the job: a short race of all, since some are many times slower, and a longer one of two. */
async function bestSetting(job) {
  const variants = PINO_SETTINGS[job.mode];
  if (variants.length === 1) return variants[0];
  if (!bestSettings.has(job.work)) {
    const finalists = (await race(job, variants, 1 / 16)).slice(0, 2);
    bestSettings.set(job.work, (await race(job, finalists, 1 / 3))[0]);
  }
  return bestSettings.get(job.work);
}

const bestPino = async (job) => contender('pino', { variant: await bestSetting({ ...job, subject: 'pino' }) });

/** Each contender's medians by its label. Every round's lines are counted, and the first round's are also parsed. */
async function compare(contenders, job, { rounds }) {
  let line;
  const results = await interleave(contenders, rounds, async (each, round) => {
    const outcome = await runOnce({ ...job, ...each, line, ...(round > 0 && { parses: false }) });
    if (!outcome) return null;
    const { line: lastLine, ...result } = outcome;
    if (each.subject === 'logwright') line = lastLine;
    return { ...result, ...(each.subject.startsWith('pino') && { setting: each.variant }) };
  });
  return Object.fromEntries(results);
}

/** An object with what `measure` gives for each key, measured one after another. */
async function forEach(keys, measure) {
  const results = {};
  for (const key of keys) results[key] = await measure(key);
  return results;
}

function versusPino(works, mode, settings, others = []) {
  return forEach(chosen(works, settings), async (work) => {
    const job = jobFor(work, WORKS[work].mode ?? mode);
    return compare([contender('logwright'), await bestPino(job), ...others], job, settings);
  });
}

module.exports = {
  services(settings) {
    peers.install();
    return versusPino(Object.keys(SERVICE_WORKS), 'buffered', settings);
  },

  buffered: (settings) => versusPino(Object.keys(BASIC_WORKS), 'buffered', settings),

  async server({ rounds, quick }) {
    const logged = MODES.flatMap((mode) =>
      ['logwright', 'pino'].map((subject) => ({ label: `${subject}, ${mode}`, subject, mode })),
    );
    const contenders = [{ label: 'No logger', subject: 'none' }, ...logged];
    const requests = quick ? 25_000 : 100_000;
    return Object.fromEntries(await interleave(contenders, rounds, (each) => loadServer({ ...each, requests })));
  },

  latency(settings) {
    const rolling = { variant: 'rolling', rollAt: '5MB' };
    const contenders = [
      contender('pino', { label: 'pino, which does not roll', variant: 'sync' }),
      contender('logwright', { label: 'File, which does not roll' }),
      contender('logwright', { label: 'RollingFile', ...rolling }),
      contender('logwright', { label: 'RollingFile, beside 10,000 archives', ...rolling, archives: 10_000 }),
    ];
    return compare(contenders, { ...jobFor('flat', 'write-through'), timesEachCall: true }, settings);
  },

  'write-through': (settings) => versusPino(Object.keys(BASIC_WORKS), 'write-through', settings),

  peers(settings) {
    peers.install();
    const others = [
      contender('bole', { events: 200_000 }),
      ...['tslog', 'evlog'].map((peer) => contender(peer, { events: 100_000 })),
      ...(settings.quick ? [] : slowPeers()),
      contender('floor'),
    ];
    return versusPino(settings.quick ? FEW_WORKS : Object.keys(BASIC_WORKS), 'buffered', settings, others);
  },

  /** The same program and options on pino and on @logwright/pino, whose destination has the setting that suits pino best. */
  'pino-api': (settings) =>
    forEach(settings.quick ? ['buffered'] : MODES, (mode) =>
      forEach(settings.quick && !settings.works ? FEW_WORKS : chosen(PINO_API_WORKS, settings), async (work) => {
        const job = { ...jobFor(work, mode), subject: 'pino-api' };
        const variant = await bestSetting({ ...job, library: 'pino' });
        const libraries = ['pino', 'destination', 'configuration'];
        return compare(
          libraries.map((library) => contender('pino-api', { label: library, library, variant })),
          job,
          settings,
        );
      }),
    ),

  recorder: (settings) =>
    forEach(['recorded-message', 'recorded-small', 'recorded-flat', 'recorded-nested'], async (work) => {
      const job = { mode: 'buffered', work, events: settings.quick ? 30_000 : 100_000 };
      const recorder = contender('logwright', { label: 'recorder', variant: 'recorder' });
      return compare([recorder, contender('logwright'), await bestPino(job)], job, settings);
    }),

  text(settings) {
    const contenders = [contender('logwright'), ...(settings.quick ? [] : slowPeers()), contender('floor')];
    return compare(contenders, jobFor('text', 'buffered'), settings);
  },

  rolling(settings) {
    const contenders = [
      contender('logwright', { label: 'File' }),
      contender('logwright', { label: 'RollingFile', variant: 'rolling' }),
    ];
    return forEach(MODES, (mode) => compare(contenders, jobFor('flat', mode), settings));
  },

  disabled(settings) {
    const contenders = [
      contender('logwright'),
      contender('pino', { variant: 'sync' }),
      contender('pino-api', { label: '@logwright/pino', library: 'destination', variant: 'sync' }),
      ...(settings.quick ? [] : slowPeers(1_000_000)),
    ];
    return compare(contenders, { mode: 'buffered', work: 'disabled', events: 200_000_000 }, settings);
  },

  'start-up': async ({ rounds }) => Object.fromEntries(await measureStartUp(rounds * 12 + 1)),

  async memory({ quick }) {
    const job = { ...jobFor('flat', 'buffered'), parses: false };
    const runs = [
      { ...(await bestPino(job)), events: 1_000_000 },
      contender('logwright', { events: 1_000_000 }),
      contender('logwright', { events: quick ? 4_000_000 : 10_000_000 }),
    ];
    const results = [];
    for (const run of runs) results.push({ ...run, peakBytes: (await runOnce({ ...job, ...run })).peakBytes });
    return results;
  },
};
