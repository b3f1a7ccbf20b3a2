// The saved results: for each section, its figures and the machine and settings that gave them.
const fs = require('node:fs');
const path = require('node:path');

const RESULTS = path.join(__dirname, 'results.json');

const readResults = (file) => (fs.existsSync(file) ? JSON.parse(fs.readFileSync(file, 'utf8')) : {});

/** Replaces one section, and keeps the others. */
function saveSection(file, name, section) {
  const rounded = (_, value) => (typeof value === 'number' ? Number(value.toPrecision(5)) : value);
  fs.writeFileSync(file, `${JSON.stringify({ ...readResults(file), [name]: section }, rounded, 2)}\n`);
}

module.exports = { RESULTS, readResults, saveSection };
