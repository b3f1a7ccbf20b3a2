const PLUGIN = 'write a small appender plugin around its client library';
const STRUCTURED = 'use JsonLinesLayout or JsonTemplateLayout';

/** Log4j's elements that are left out on purpose, and what to use instead. docs/log4j-differences.md lists the same. */
const LEFT_OUT: readonly (readonly [RegExp, string])[] = [
  [/^script/i, 'a configuration never runs scripts; write a plugin instead'],
  [/^include$/i, 'XInclude is never followed; list several files as the location, as in "base.xml,site.xml"'],
  [/^ClassArbiter$/i, 'there are no Java classes; use a SystemPropertyArbiter or an EnvironmentArbiter'],
  [/^Spring(Profile|Property)$/i, 'there is no Spring; use an EnvironmentArbiter or ${env:NAME}'],
  [/^AppenderSet$/i, 'it serves scripts; use Routing, or Select around the appenders'],
  [/^MemoryMappedFile$/i, 'Node cannot map files; use File with immediateFlush="false"'],
  [/^(SMTP|Mail)$/i, `send the events to a webhook with Http, or ${PLUGIN}`],
  [/^(JDBC|JPA|NoSql|Cassandra|MongoDb\d?|CouchDB)$/i, `for a database, ${PLUGIN}`],
  [/^(JMS(Queue|Topic)?|[JZ]eroMQ|Flume)$/i, `use Kafka, Socket or Http, or ${PLUGIN}`],
  [/^Servlet$/i, 'there is no servlet container; use Console'],
  [/^(Xml|Yaml|Serialized)Layout$/i, STRUCTURED],
  [/^EcsLayout$/i, 'use JsonTemplateLayout, whose default template is ECS'],
  [/^HtmlLayout$/i, 'use PatternLayout with a header, a footer and %encode{...}{HTML}'],
  [/^Csv(LogEvent|Parameter)Layout$/i, 'use PatternLayout with separators, or LogfmtLayout'],
  [/^(Message|Log4j1\w*)Layout$/i, 'use PatternLayout'],
  [/^StructuredDataFilter$/i, 'there are no structured data messages; use MapFilter, which reads fields'],
  [/^Mutable(Thread)?ContextMapFilter$/i, 'use ThreadContextMapFilter, and monitorInterval to take up edits'],
];

/** What to use in place of one of Log4j's elements, if it is left out. */
export function whyLeftOut(name: string): string | undefined {
  return LEFT_OUT.find(([names]) => names.test(name))?.[1];
}
