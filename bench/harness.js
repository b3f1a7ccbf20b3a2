const { spawnSync } = require('node:child_process');
const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');
const { WORKS } = require('./works');

const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'logwright-bench-'));
process.on('exit', () => fs.rmSync(folder, { recursive: true }));

const median = (values) => values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)];
const geometricMean = (values) => Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);

/** Throws unless the file holds exactly the job's events, each of them whole. Returns the last line. */
async function verify({ subject, work, variant, events, file }) {
  let count = 0;
  let last;
  let rest = '';
  for await (const chunk of fs.createReadStream(file, { encoding: 'utf8', highWaterMark: 2 ** 20 })) {
    const lines = (rest + chunk).split('\n');
    rest = lines.pop();
    if (work !== 'text') lines.forEach((line) => JSON.parse(line));
    if (chunk.includes('hunter2')) throw new Error(`${subject} did not redact`);
    count += lines.length;
    last = lines.at(-1) ?? last;
  }
  const linesEach = work.startsWith('recorded') && variant !== 'recorder' ? 11 : (WORKS[work]?.lines ?? 1);
  const expected = work === 'disabled' ? 0 : events * linesEach;
  if (count !== expected || rest) throw new Error(`${subject} wrote ${count} lines for "${work}", not ${expected}`);
  if (WORKS[work]?.shows?.test(last) === false) throw new Error(`${subject} left something out of "${work}": ${last}`);
  return last;
}

/** Runs measure.js, and gives what it measured. For the stdout row, `cat` copies the pipe to the file. */
function measure({ nodeOptions = [], ...job }) {
  const node = [process.execPath, ...nodeOptions, path.join(__dirname, 'measure.js'), JSON.stringify(job)];
  const [command, ...args] = job.work === 'stdout' ? ['/bin/sh', '-c', '"$@" | cat > "$0"', job.file, ...node] : node;
  const { stderr } = spawnSync(command, args, { env: {}, encoding: 'utf8', stdio: ['ignore', 'inherit', 'pipe'] });
  try {
    return JSON.parse(stderr);
  } catch {
    throw new Error(`${job.subject} failed at "${job.work}":\n${stderr}`);
  }
}

/** Returns null if the subject cannot do that work. */
async function runOnce(settings) {
  const job = { ...settings, file: path.join(folder, 'out.log') };
  fs.rmSync(job.file, { force: true });
  const result = measure(job);
  return result && { ...result, line: await verify(job) };
}

/** Runs the contenders in turn, round after round, and gives each one's medians by its label. */
async function interleave(contenders, rounds, run) {
  const results = new Map(contenders.map(({ label }) => [label, []]));
  for (let round = 0; round < rounds; round++) {
    for (const contender of contenders) {
      const result = await run(contender);
      if (result) results.get(contender.label).push(result);
    }
  }
  const medians = (runs) => Object.keys(runs[0]).map((key) => [key, median(runs.map((each) => each[key]))]);
  return new Map(
    [...results]
      .filter(([, runs]) => runs.length > 0)
      .map(([label, runs]) => [label, Object.fromEntries(medians(runs))]),
  );
}

function printTable(title, header, rows) {
  const lines = [header, header.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`);
  console.log(`\n${title}\n\n${lines.join('\n')}`);
}

module.exports = { folder, geometricMean, interleave, printTable, runOnce };
