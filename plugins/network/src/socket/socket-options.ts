import { Layout, option, scopeOption } from 'logwright';
import { sslOption } from '../tls/ssl-options';
import { FRAMING_NAMES } from './framing';

const NOT_SETTABLE = option.unsupported('Node.js cannot set it on a connection');
const ALWAYS_BATCHED = option.unsupported('events are always batched; see batchSize and maxBatchSize');

const tcpOptions = {
  keepAlive: option.boolean({ default: true, description: 'Whether an idle connection is probed, each minute.' }),
  tcpNoDelay: option.boolean({ default: true, description: 'Whether small batches leave without delay.' }),
  oobInline: NOT_SETTABLE,
  receiveBufferSize: NOT_SETTABLE,
  reuseAddress: NOT_SETTABLE,
  rfc1349TrafficClass: NOT_SETTABLE,
  sendBufferSize: NOT_SETTABLE,
  socketPerformancePreferences: NOT_SETTABLE,
  soLinger: NOT_SETTABLE,
  soTimeout: option.unsupported('nothing is read from the connection; see sendTimeout'),
  trafficClass: NOT_SETTABLE,
};

/** The options of the appenders that write to a socket. */
export const socketOptions = {
  layout: option.element(Layout, { description: 'How events become text. The default is JsonLinesLayout.' }),
  host: option.string({ default: 'localhost', description: "The server's name or address." }),
  port: option.integer({ min: 1, max: 65_535, description: 'The default is 4560 for TCP and 6514 for SSL.' }),
  protocol: option.choice(['TCP', 'UDP', 'SSL', 'TLS'], {
    default: 'TCP',
    description: 'SSL and TLS both mean TLS over TCP, and so does TCP with an Ssl element.',
  }),
  ssl: sslOption,
  socketOptions: option.group('SocketOptions', tcpOptions, { description: 'Settings of the TCP connection.' }),
  framing: option.choice(FRAMING_NAMES, {
    description: 'How the end of a record is marked. The default suits the layout and the protocol.',
  }),
  maxRecordSize: option.size({
    min: 64,
    description:
      'The most bytes in a record: a longer syslog record is cut, and any other fails. UDP has its own limit.',
  }),
  connectTimeoutMillis: option.duration({
    default: 0,
    aliases: ['connectTimeout'],
    description: 'How long connecting may take; 0 leaves it to sendTimeout.',
  }),
  reconnectionDelayMillis: option.integer({
    default: 0,
    aliases: ['reconnectDelayMillis', 'reconnectDelay', 'reconnectionDelay', 'delayMillis'],
    description: 'If above 0, the longest wait between two attempts, in place of maxRetryDelay.',
  }),
  immediateFail: option.boolean({
    default: true,
    description: 'With ignoreExceptions="false", whether logging calls throw, and do not queue, during an outage.',
  }),
  immediateFlush: option.boolean({ description: 'If true, events do not wait for a batch to fill: batchDelay is 0.' }),
  bufferedIo: ALWAYS_BATCHED,
  bufferSize: ALWAYS_BATCHED,
  advertise: option.unsupported('it applies only to the JVM', false),
  scope: scopeOption,
};
