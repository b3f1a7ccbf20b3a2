// The entry for browsers and edge hosts: the appenders that need only `fetch`.
import { PluginRegistry } from 'logwright';

export { ElasticsearchAppender } from './elasticsearch/elasticsearch-appender';
export { HttpAppender } from './http/http-appender';
export { LokiAppender } from './loki/loki-appender';

const REASON = 'it needs Node.js, and this is the web entry of @logwright/network';

PluginRegistry.getDefault().markUnavailable('Appender', ['Socket', 'Syslog'], REASON);
PluginRegistry.getDefault().markUnavailable('Layout', ['GelfLayout', 'Rfc5424Layout', 'SyslogLayout'], REASON);

/** A module that imports or extends one of Node's own classes still loads; only making one is an error. */
function nodeOnly(name: string): new () => object {
  return class {
    constructor() {
      throw new Error(`${name} cannot be used: ${REASON}`);
    }
  };
}

export const GelfLayout = nodeOnly('GelfLayout');
export const Rfc5424Layout = nodeOnly('Rfc5424Layout');
export const SocketAppender = nodeOnly('SocketAppender');
export const SyslogAppender = nodeOnly('SyslogAppender');
export const SyslogLayout = nodeOnly('SyslogLayout');
