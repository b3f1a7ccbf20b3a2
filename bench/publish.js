// npm run bench:publish -- [RESULTS]. Redraws the chart and rewrites the marked parts of docs/performance.md.
const fs = require('node:fs');
const path = require('node:path');
const prettier = require('prettier');
const drawChart = require('./chart');
const { RESULTS, readResults } = require('./results');
const { bufferedRows, conditions, headline, TABLES } = require('./tables');

const PAGE = path.join(__dirname, '../docs/performance.md');
const CHART = path.join(__dirname, '../docs/performance.svg');
const PART = /(<!-- bench: (\S+) -->)[^]*?(<!-- end -->)/g;

async function main(file = RESULTS) {
  const results = readResults(file);
  const missing = ['services', 'buffered'].filter((name) => !results[name]);
  if (missing.length > 0) throw new Error(`${file} has no headline yet: run "npm run bench -- ${missing.join(' ')}"`);
  const contentOf = (name) => {
    if (name === 'headline') return headline(results);
    if (name === 'conditions') return conditions(results);
    if (results[name]) return TABLES[name](results[name].figures);
    console.warn(`The section "${name}" has no saved results.`);
    return `To measure this, run \`npm run bench -- ${name}\`.`;
  };
  const page = fs
    .readFileSync(PAGE, 'utf8')
    .replace(PART, (_, start, name, end) => [start, contentOf(name), end].join('\n\n'));
  fs.writeFileSync(PAGE, await prettier.format(page, { ...(await prettier.resolveConfig(PAGE)), filepath: PAGE }));
  fs.writeFileSync(CHART, drawChart(bufferedRows(results)));
  console.log(headline(results));
}

main(process.argv[2]);
