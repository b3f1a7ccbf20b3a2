// One logger, one kind of work, in a process of its own. It prints what it measured to stderr, as JSON.
const { setImmediate: nextTurn } = require('node:timers/promises');
const { GCProfiler, getHeapStatistics } = require('node:v8');

const EVENTS_PER_TURN = 1000;
const WORKS_IN_CONTEXT = ['context', 'filtered'];
const job = JSON.parse(process.argv[2]);

function repeat(call, from, to) {
  for (let i = from; i < to; i++) call(i);
}

/** Yields now and then, as a server does, so that loggers which write asynchronously get their turn. */
async function logEvents(call, count) {
  for (let i = 0; i < count; i += EVENTS_PER_TURN) {
    repeat(call, i, Math.min(i + EVENTS_PER_TURN, count));
    await nextTurn();
  }
}

/** Timed from the first, cold call until the last byte is in the file. */
async function measureWriting(call, { inContext, finish }) {
  const start = performance.now();
  const cpuBefore = process.cpuUsage();
  await (WORKS_IN_CONTEXT.includes(job.work)
    ? inContext(() => logEvents(call, job.events))
    : logEvents(call, job.events));
  await finish();
  const { user, system } = process.cpuUsage(cpuBefore);
  return {
    cpuNanoseconds: ((user + system) * 1e3) / job.events,
    nanoseconds: ((performance.now() - start) * 1e6) / job.events,
    peakBytes: process.resourceUsage().maxRSS * 1024,
  };
}

/** Times each call, and each pause in which the event loop runs the logger's background work. */
async function measureLatency(call, { finish }) {
  const times = new Float64Array(job.events);
  let longestPause = 0;
  for (let i = 0; i < job.events; i++) {
    const start = performance.now();
    call(i);
    const end = performance.now();
    times[i] = end - start;
    if (i % EVENTS_PER_TURN !== 0) continue;
    await nextTurn();
    longestPause = Math.max(longestPause, performance.now() - end);
  }
  await finish();
  // The first call loads code, which the start-up section measures.
  const sorted = times.subarray(1).sort();
  const percentile = (share) => sorted[Math.floor(share * (sorted.length - 1))];
  return { median: percentile(0.5), rare: percentile(0.999), longest: percentile(1), longestPause };
}

async function measureDisabled(call, { finish }) {
  await logEvents(call, job.events / 10);
  const collections = new GCProfiler();
  collections.start();
  const heapBefore = getHeapStatistics().used_heap_size;
  const start = performance.now();
  repeat(call, 0, job.events);
  const nanoseconds = ((performance.now() - start) * 1e6) / job.events;
  let allocated = getHeapStatistics().used_heap_size - heapBefore;
  for (const { beforeGC, afterGC } of collections.stop().statistics) {
    allocated += beforeGC.heapStatistics.usedHeapSize - afterGC.heapStatistics.usedHeapSize;
  }
  await finish();
  return { nanoseconds, bytesPerCall: allocated / job.events };
}

async function main() {
  const subject = await require(`./subjects/${job.subject}`)(job);
  const call = subject.works[job.work];
  const measure = job.work === 'disabled' ? measureDisabled : job.timesEachCall ? measureLatency : measureWriting;
  console.error(JSON.stringify(call ? await measure(call, subject) : null));
}

main();
