// The rows. `lines` is how many lines one event writes, `weight` divides the number of events for a slow row, and the
// last line of the output must match `shows`.

/** Ten things that services do. */
const SERVICE_WORKS = {
  stdout: { title: 'The default configuration, to a stdout pipe', mode: 'write-through', shows: /"currency":"EUR"/ },
  'template-literal': { title: 'A message that is new each time', shows: /was shipped after [\d.]+ hours/ },
  'request-child': { title: 'A new child and two lines', lines: 2, weight: 2, shows: /"requestId":"req-\d+"/ },
  instances: { title: 'Class instances and Dates', weight: 2, shows: /"currency":"EUR"},"issuedAt":"20\d\d-/ },
  ecs: { title: 'Elastic Common Schema', shows: /"@timestamp":.*"currency":"EUR"/ },
  'redaction-by-key': { title: 'Redaction by key', weight: 2, shows: /"password":"\[redacted]","role":"editor"/i },
  array: { title: 'An array of 40 small objects', weight: 8, shows: /("quantity":\d}.*?){40}/ },
  'long-string': { title: 'A 2 KB string with quotes and line breaks', weight: 8, shows: /;\\nUPDATE \\"stock\\"/ },
  filtered: { title: 'Five disabled calls and a line, under a filter', shows: /"region":"eu-west-1"/ },
  fastify: {
    title: 'The Fastify adapter: a child and two lines',
    lines: 2,
    weight: 2,
    shows: /"res":{"statusCode":200}/,
  },
};

/** One feature at a time. */
const BASIC_WORKS = {
  message: { title: 'A literal message' },
  flat: { title: 'Six flat fields' },
  nested: { title: 'Objects nested three deep' },
  parameters: { title: 'A message with two parameters' },
  child: { title: 'Three bound fields' },
  context: { title: 'Three context values' },
  error: { title: 'An error, at ERROR', weight: 2 },
  'error-at-warn': { title: 'An error, at WARN', weight: 2 },
  redaction: { title: 'Redaction by path' },
  'non-ascii': { title: 'CJK text, accents and an emoji' },
  mix: { title: 'A mix of loggers, shapes and messages' },
};

/** The rows of subjects/pino-api.js. */
const PINO_API_WORKS = [...Object.keys(BASIC_WORKS), 'new-child', 'request'];

module.exports = { SERVICE_WORKS, BASIC_WORKS, PINO_API_WORKS, WORKS: { ...SERVICE_WORKS, ...BASIC_WORKS } };
