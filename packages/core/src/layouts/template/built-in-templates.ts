import type { DataRecord } from '../../values/data';

const part = ($resolver: string, field: string): DataRecord => ({ $resolver, field });
const epoch = (unit: string, rounded = false): DataRecord => ({ $resolver: 'timestamp', epoch: { unit, rounded } });
const severity = (field: string): DataRecord => ({ ...part('level', 'severity'), severity: { field } });
const utcTime = (): DataRecord => ({
  $resolver: 'timestamp',
  pattern: { timeZone: 'UTC', format: "yyyy-MM-dd'T'HH:mm:ss.SSSXXX" },
});
const messageText = (): DataRecord => ({ $resolver: 'message', stringified: true });
const stackText = (): DataRecord => ({ ...part('exception', 'stackTrace'), stackTrace: { stringified: true } });
const mergedFields = (): DataRecord => ({ $resolver: 'map', flatten: true });

const place = (resolver: string): DataRecord => ({
  class: part(resolver, 'className'),
  method: part(resolver, 'methodName'),
  file: part(resolver, 'fileName'),
  line: part(resolver, 'lineNumber'),
});

/** Elasticsearch refuses a document that has one of its metadata fields, such as the `_id` of a record from MongoDB. */
const METADATA_FIELDS =
  '_id _index _type _source _routing _version _seq_no _ignored _field_names _doc_count _tier _size _feature ' +
  '_nested_path _data_stream_timestamp _primary_term _tombstone _recovery_source';

/** The ecs-logging specification fixes the order of the first three members, and requires the fourth. */
const ecs = (): DataRecord => ({
  '@timestamp': utcTime(),
  'log.level': part('level', 'name'),
  message: messageText(),
  'ecs.version': '1.2.0',
  'log.logger': part('logger', 'name'),
  'log.origin.file.name': part('source', 'fileName'),
  'log.origin.file.line': part('source', 'lineNumber'),
  'log.origin.function': part('source', 'methodName'),
  'process.thread.name': part('thread', 'name'),
  tags: { $resolver: 'ndc' },
  ...Object.fromEntries(METADATA_FIELDS.split(' ').map((name) => [name, null])),
  '(fields)': part('ecsFields', 'fields'),
  '(context)': part('ecsFields', 'context'),
  'error.type': part('exception', 'className'),
  'error.message': part('exception', 'message'),
  'error.stack_trace': stackText(),
});

const logstash = (): DataRecord => ({
  '@timestamp': { $resolver: 'timestamp' },
  '@version': 1,
  level: part('level', 'name'),
  logger_name: part('logger', 'name'),
  message: messageText(),
  source_host: '${hostName}',
  thread_name: part('thread', 'name'),
  file: part('source', 'fileName'),
  line_number: part('source', 'lineNumber'),
  class: part('source', 'className'),
  method: part('source', 'methodName'),
  mdc: { $resolver: 'mdc' },
  '(fields)': mergedFields(),
  exception: {
    exception_class: part('exception', 'className'),
    exception_message: part('exception', 'message'),
    stacktrace: stackText(),
  },
});

const gelf = (): DataRecord => ({
  version: '1.1',
  host: '${hostName}',
  timestamp: epoch('secs'),
  level: severity('code'),
  // A blank one has the whole record refused.
  short_message: { ...messageText(), ifBlank: '-' },
  full_message: stackText(),
  _logger: part('logger', 'name'),
  _thread: part('thread', 'name'),
  _file: part('source', 'fileName'),
  _line: part('source', 'lineNumber'),
  '(data)': { $resolver: 'gelfFields' },
});

const gcp = (): DataRecord => ({
  time: utcTime(),
  // Cloud Logging would prefer these to `time`.
  timestamp: null,
  timestampSeconds: null,
  severity: severity('gcp'),
  message: messageText(),
  stack_trace: stackText(),
  'logging.googleapis.com/labels': { $resolver: 'mdc', stringified: true },
  'logging.googleapis.com/sourceLocation': {
    file: part('source', 'fileName'),
    line: { ...part('source', 'lineNumber'), stringified: true },
    function: part('source', 'methodName'),
  },
  _logger: part('logger', 'name'),
  _thread: part('thread', 'name'),
  _exception: { class: part('exception', 'className'), message: part('exception', 'message') },
  '(fields)': { $resolver: 'gcpFields' },
});

/** The members that Lambda's Node.js runtime writes in its JSON log format. Lambda filters by the first two. */
const lambda = (): DataRecord => ({
  timestamp: utcTime(),
  level: severity('lambda'),
  '(context)': { $resolver: 'mdc', flatten: true },
  message: messageText(),
  logger: part('logger', 'name'),
  location: place('source'),
  '(fields)': mergedFields(),
  errorType: part('exception', 'className'),
  errorMessage: part('exception', 'message'),
  stackTrace: { ...part('exception', 'stackTrace'), stackTrace: { lines: true } },
});

const jsonLayout = (): DataRecord => ({
  instant: { epochSecond: epoch('secs', true), nanoOfSecond: epoch('secs.nanos') },
  thread: part('thread', 'name'),
  level: part('level', 'name'),
  loggerName: part('logger', 'name'),
  message: messageText(),
  fields: { $resolver: 'map' },
  thrown: {
    name: part('exception', 'className'),
    message: part('exception', 'message'),
    extendedStackTrace: part('exception', 'stackTrace'),
  },
  contextStack: { $resolver: 'ndc' },
  endOfBatch: { $resolver: 'endOfBatch' },
  loggerFqcn: part('logger', 'fqcn'),
  contextMap: { $resolver: 'mdc' },
  threadId: part('thread', 'id'),
  threadPriority: part('thread', 'priority'),
  source: place('source'),
});

/** By the names that Log4j configurations use after `classpath:`. They are code so that they survive bundling. */
export const BUILT_IN_TEMPLATES: ReadonlyMap<string, () => DataRecord> = new Map([
  ['EcsLayout.json', ecs],
  ['LogstashJsonEventLayoutV1.json', logstash],
  ['GelfLayout.json', gelf],
  ['GcpLayout.json', gcp],
  ['LambdaLayout.json', lambda],
  ['JsonLayout.json', jsonLayout],
  ['StackTraceElementLayout.json', () => place('stackTraceElement')],
]);
