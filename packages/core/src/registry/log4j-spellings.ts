/** By option, what follows `set` or `with` in Log4j's builders, where that is not the option's own name. */
export const LOG4J_SPELLINGS = {
  /** Of the file appenders. */
  bufferedIO: ['BufferedIo'],
  /** Of RollingRandomAccessFile. */
  advertiseUri: ['AdvertiseURI'],
  /** Of the rollover strategies. */
  compressionLevel: ['CompressionLevelStr'],
  /** Of the rollover strategies. */
  actions: ['CustomActions'],
  /** Of PatternLayout. */
  replace: ['RegexReplacement'],
  /** Of the pattern selectors. */
  matches: ['Properties'],
  /** Of StringMatchFilter. */
  text: ['MatchString'],
  /** Of LoggerConfig. */
  appenderRefs: ['Refs'],
  /** Of Kafka. */
  properties: ['PropertyArray'],
  /** Of Socket, Syslog and Http. */
  ssl: ['SslConfiguration'],
  /** Of Socket and Syslog. */
  reconnectionDelayMillis: ['ReconnectDelayMillis'],
  /** Of GelfLayout. */
  threadContextIncludes: ['MdcIncludes'],
  /** Of GelfLayout. */
  threadContextExcludes: ['MdcExcludes'],
  /** Of Syslog. */
  includeMDC: ['IncludeMdc'],
  /** Of Syslog and Rfc5424Layout. */
  mdcIncludes: ['Includes'],
  /** Of Syslog and Rfc5424Layout. */
  mdcExcludes: ['Excludes'],
  /** Of Syslog and Rfc5424Layout. */
  mdcRequired: ['Required'],
  /** Of Syslog. */
  messageId: ['MsgId'],
  /** Of Syslog. */
  charset: ['CharsetName'],
  /** Of SyslogLayout and Rfc5424Layout. */
  newLine: ['IncludeNewLine', 'IncludeNL'],
  /** Of Syslog and its layouts. */
  newLineEscape: ['EscapeNL'],
  /** Of Rfc5424Layout. */
  enterpriseNumber: ['Ein'],
  /** Of Rfc5424Layout. */
  useTlsMessageFormat: ['UseTLSMessageFormat'],
} as const;
