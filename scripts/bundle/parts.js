// What is left out of dist/index.js, by path under src, and loaded when something first uses it. The first match counts.
// A wrong choice costs start-up time or, if the engine needs the module while it loads, fails the build.
const PARTS = {
  assembly: [
    /^configuration\/(assembly\/|arbiters\/|formats\/object-tree|built-|source)/,
    /^node\/(formats\/xml-reader|configuration-files\/(decode|read-file|source-file))/,
    /^lookups\/(?!built-in|scope)/,
    /^system\/suggest/,
  ],
  formats: [
    /^node\/formats\/.*-(reader|settings)/,
    /^configuration\/(builder|composite|outline)/,
    /^registry\/settings/,
  ],
  lookups: [/^lookups\/built-in/],
  pattern: [/^layouts\/(pattern\/|text\/)/, /^time\//, /^platform\/node\/source-maps/],
  structured: [/^layouts\/(structured|template)\//],
  regex: [/^regex\//],
  filters: [/^filters\/(?!filter\.|composite-filter|apply-filter)/],
  file: [/^node\/file\/(?!sharing)/],
  rolling: [/^node\/(rolling|file\/sharing)\//],
  appenders: [
    /^appenders\/(async|batch|delivery|failover|rewrite|routing|null|wrapping|target|writer|output-stream|lent|supervision\/ledger)/,
  ],
  redaction: [/^redaction\/.*rule/],
  watchers: [/\/(file-monitor|termination)/],
};

const ENGINE = 'index';

/** The part that holds a module. The folders' index files only pass names on, so they stay with the engine. */
function partOf(file) {
  if (/^(\w+\/|layouts\/pattern\/|node\/(rolling|formats)\/)?index\.js$/.test(file)) return ENGINE;
  return Object.keys(PARTS).find((name) => PARTS[name].some((pattern) => pattern.test(file))) ?? ENGINE;
}

module.exports = { ENGINE, PART_NAMES: Object.keys(PARTS), partOf };
