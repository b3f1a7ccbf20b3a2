const { spawnSync } = require('node:child_process');
const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');
const { WORKS } = require('./works');

const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'logwright-bench-'));
process.on('exit', () => fs.rmSync(folder, { recursive: true }));

const median = (values) => values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)];
const geometricMean = (values) => Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);

/** Gives the path of a log file in a folder that is empty but for `archives` empty archives of it. */
function freshFile(archives = 0) {
  const output = path.join(folder, 'output');
  fs.rmSync(output, { recursive: true, force: true });
  fs.mkdirSync(output);
  const file = path.join(output, 'out.log');
  for (let index = 1; index <= archives; index++) fs.writeFileSync(`${file}.${index}`, '');
  return file;
}

/** The file's archives that hold anything, and then the file. */
function filesOf(file) {
  const names = fs.readdirSync(path.dirname(file)).filter((name) => name.startsWith(`${path.basename(file)}.`));
  const archives = names.map((name) => path.join(path.dirname(file), name));
  return [...archives.filter((archive) => fs.statSync(archive).size > 0), file];
}

/** Throws unless the file and its archives hold exactly `expected` lines, each of them whole. Returns the last. */
async function verify({ subject, work, file, parses = work !== 'text' }, expected) {
  let count = 0;
  let last;
  let rest = '';
  for (const each of filesOf(file)) {
    for await (const chunk of fs.createReadStream(each, { encoding: 'utf8', highWaterMark: 2 ** 20 })) {
      const lines = (rest + chunk).split('\n');
      rest = lines.pop();
      if (parses) lines.forEach((line) => JSON.parse(line));
      if (chunk.includes('hunter2')) throw new Error(`${subject} did not redact`);
      count += lines.length;
      last = lines.at(-1) ?? last;
    }
  }
  if (count !== expected || rest) throw new Error(`${subject} wrote ${count} lines for "${work}", not ${expected}`);
  if (WORKS[work]?.shows?.test(last) === false) throw new Error(`${subject} left something out of "${work}": ${last}`);
  return last;
}

function linesPerEvent({ work, variant }) {
  if (work.startsWith('recorded')) return variant === 'recorder' ? 1 : 11;
  return work === 'disabled' ? 0 : (WORKS[work]?.lines ?? 1);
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
  const job = { ...settings, file: freshFile(settings.archives) };
  const result = measure(job);
  if (!result || job.isTrial) return result;
  const line = await verify(job, job.events * linesPerEvent(job));
  return { ...result, line, rollovers: filesOf(job.file).length - 1 };
}

/** Runs the contenders in turn, round after round, and gives each one's medians by its label. */
async function interleave(contenders, rounds, run) {
  const results = new Map(contenders.map(({ label }) => [label, []]));
  for (let round = 0; round < rounds; round++) {
    for (const contender of contenders) {
      const result = await run(contender, round);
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

module.exports = { folder, freshFile, geometricMean, interleave, runOnce, verify };
