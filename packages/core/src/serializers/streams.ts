import { classOf } from '../values/kinds';
import { type Foreign, hasMethods } from './short-forms';

const SHOWN = [
  ...['path', 'fd', 'remoteAddress', 'remotePort', 'localAddress', 'localPort', 'servername'],
  ...['bytesRead', 'bytesWritten', 'destroyed', 'listening', 'locked'],
];

/** An agent or a server leads to every request in flight, and to its TLS keys. */
function isStreamOrHoldsThem(value: Foreign): boolean {
  if (!hasMethods(value, 'on')) return 'locked' in value && ('getReader' in value || 'getWriter' in value);
  if (hasMethods(value, 'toJSON')) return false;
  const isStream = hasMethods(value, 'pipe') && ('writable' in value || 'readable' in value);
  return isStream || hasMethods(value, 'addRequest') || hasMethods(value, 'listen', 'getConnections');
}

/** A socket, a stream, an agent or a server. Ask it after those for HTTP messages, which are streams too. */
export function describeStream(value: Foreign): unknown {
  if (!isStreamOrHoldsThem(value)) return undefined;
  const shown = SHOWN.map((name) => [name, value[name]] as const);
  const isScalar = (part: unknown): boolean => ['string', 'number', 'boolean'].includes(typeof part);
  return { type: classOf(value), ...Object.fromEntries(shown.filter(([, part]) => isScalar(part))) };
}
