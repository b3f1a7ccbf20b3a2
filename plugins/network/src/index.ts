export { ElasticsearchAppender } from './elasticsearch/elasticsearch-appender';
export { HttpAppender } from './http/http-appender';
export { GelfLayout } from './layouts/gelf-layout';
export { Rfc5424Layout } from './layouts/rfc5424-layout';
export { SyslogLayout } from './layouts/syslog-layout';
export { LokiAppender } from './loki/loki-appender';
export { SocketAppender } from './socket/socket-appender';
export { SyslogAppender } from './socket/syslog-appender';
