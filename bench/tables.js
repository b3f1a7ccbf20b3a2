// Lays out each section's figures as Markdown, for the terminal and for docs/performance.md.
const { geometricMean } = require('./harness');
const { WORKS } = require('./works');

const NAMES = { logtape: 'LogTape', floor: 'Floor' };
const name = (label) => NAMES[label] ?? label;
const capitalised = (text) => text[0].toUpperCase() + text.slice(1);
const whole = (value) => Math.round(value).toLocaleString('en-US');
const times = (value) => `${value.toFixed(2)}×`;
const time = (result) => (result ? whole(result.nanoseconds) : '-');
const withSetting = (result) => `${time(result)} (${result.setting})`;
const speedUp = ({ logwright, pino }) => pino.nanoseconds / logwright.nanoseconds;
const mean = (rows) => geometricMean(rows.map(speedUp)).toFixed(2);

/** A table with a row for each entry of `figures`. */
function table(header, figures, toRow) {
  const rows = Object.entries(figures).map(([key, value]) => toRow(key, value));
  return [header, header.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n');
}

function versusPino(figures) {
  const rows = table(['Row', 'Work', 'logwright, ns', 'pino, ns', 'Speed-up'], figures, (work, row) => [
    `\`${work}\``,
    WORKS[work].title,
    time(row.logwright),
    withSetting(row.pino),
    times(speedUp(row)),
  ]);
  const all = Object.values(figures);
  return `${rows}\n\nThe geometric mean of these ${all.length} rows is **${mean(all)} times** pino's speed.`;
}

function peers(figures) {
  const works = Object.keys(figures);
  const byLogger = Object.fromEntries(
    Object.keys(figures[works[0]]).map((label) => [label, works.map((work) => figures[work][label])]),
  );
  const { logwright, pino, floor, ...others } = byLogger;
  const shared = works.map((_, index) => index).filter((index) => Object.values(others).every((each) => each[index]));
  const cost = (results) => geometricMean(shared.map((index) => results[index].nanoseconds));
  const ranked = Object.entries(others).sort(([, a], [, b]) => cost(a) - cost(b));
  const columns = [['logwright', logwright], ['pino', pino], ...ranked, ['floor', floor]];
  const rows = table(['Row', ...columns.map(([label]) => name(label))], figures, (work, row) => [
    `\`${work}\``,
    ...columns.map(([label]) => time(row[label])),
  ]);
  if (shared.length === 0) return rows;
  const [[fastest, results]] = ranked;
  const versus = (other) => (cost(other) / cost(logwright)).toFixed(2);
  return `${rows}\n\nThe fastest of the others is ${name(fastest)}. Over the rows that all of them have, logwright has ${versus(results)} times its speed, and ${versus(pino)} times pino's.`;
}

const TABLES = {
  services: versusPino,
  buffered: versusPino,
  'write-through': versusPino,
  peers,

  server: (figures) =>
    table(['Logger', 'Requests a second', 'Of no logger', 'CPU time a request, µs'], figures, (label, row) => [
      label,
      whole(row.perSecond),
      `${whole((100 * row.perSecond) / figures['No logger'].perSecond)}%`,
      row.cpuMicroseconds.toFixed(1),
    ]),

  latency: (figures) =>
    table(
      ['Destination', 'Rollovers', 'Median, µs', '99.9th percentile, µs', 'Longest call, ms', 'Longest pause, ms'],
      figures,
      (label, row) => [
        label,
        row.rollovers,
        ...[row.median * 1000, row.rare * 1000, row.longest, row.longestPause].map((value) => value.toFixed(1)),
      ],
    ),

  'pino-api': (figures) =>
    Object.entries(figures)
      .map(([mode, rows]) =>
        table([capitalised(mode), 'pino, ns', 'With a destination', 'With a configuration'], rows, (work, row) => [
          `\`${work}\``,
          withSetting(row.pino),
          ...[row.destination, row.configuration].map(
            (ours) => `${time(ours)} (${times(row.pino.nanoseconds / ours.nanoseconds)})`,
          ),
        ]),
      )
      .join('\n\n'),

  recorder: (figures) =>
    table(
      ['Each event has', 'FlightRecorder', 'pino, all eleven', "Of pino's time", 'logwright, all eleven'],
      figures,
      (work, { recorder, pino, logwright }) => [
        { message: 'A message', small: 'One field', flat: 'Six fields', nested: 'Nested fields' }[work.split('-')[1]],
        time(recorder),
        withSetting(pino),
        times(recorder.nanoseconds / pino.nanoseconds),
        time(logwright),
      ],
    ),

  text: (figures) => table(['Logger', 'Nanoseconds'], figures, (label, row) => [name(label), time(row)]),

  rolling: (figures) =>
    table(['Mode', 'File, ns', 'RollingFile, ns'], figures, (mode, row) => [
      capitalised(mode),
      time(row.File),
      time(row.RollingFile),
    ]),

  disabled: (figures) =>
    table(['Logger', 'Nanoseconds', 'Bytes allocated'], figures, (label, row) => [
      name(label),
      row.nanoseconds.toFixed(2),
      row.bytesPerCall.toFixed(2),
    ]),

  'start-up': (figures) =>
    table(['Program', 'Milliseconds', "Of pino's time"], figures, (label, { milliseconds }) => [
      label,
      milliseconds.toFixed(1),
      times(milliseconds / figures[label.endsWith('import') ? 'pino, import' : 'pino'].milliseconds),
    ]),

  memory: (figures) =>
    table(['Logger', 'Events', 'Megabytes'], figures, (_, { label, events, peakBytes }) => [
      label,
      whole(events),
      whole(peakBytes / 2 ** 20),
    ]),
};

/** The rows that the headline is the mean of, quickest first. */
function bufferedRows({ services, buffered }) {
  return Object.entries({ ...services.figures, ...buffered.figures })
    .filter(([work]) => WORKS[work].mode !== 'write-through')
    .map(([work, row]) => ({ title: WORKS[work].title, speedUp: speedUp(row) }))
    .sort((a, b) => b.speedUp - a.speedUp);
}

function headline(results) {
  const ratios = bufferedRows(results).map((row) => row.speedUp);
  const [average, least, most] = [geometricMean(ratios), ratios.at(-1), ratios[0]].map((value) => value.toFixed(1));
  return `With both loggers buffered, logwright has **${average} times** pino's speed. That is the geometric mean of ${ratios.length} kinds of work, which range from ${least} to ${most} times.`;
}

/** Which machine, versions and settings gave which sections. */
function conditions(results) {
  const groups = new Map();
  for (const [section, { machine, versions, rounds, quick }] of Object.entries(results)) {
    const packages = Object.entries(versions).map((pair) => pair.join(' '));
    const text = `measured with \`npm run bench -- ${quick ? '--quick ' : ''}--rounds ${rounds}\` on ${machine}. The packages were ${packages.join(', ')}.`;
    groups.set(text, [...(groups.get(text) ?? []), `\`${section}\``]);
  }
  const subject = (sections) => (groups.size === 1 ? 'The figures on this page were' : `${sections.join(', ')}:`);
  return [...groups].map(([text, sections]) => `${subject(sections)} ${text}`).join('\n\n');
}

module.exports = { TABLES, bufferedRows, conditions, headline };
