import { order } from '../registry/order';
import { plugin } from '../registry/plugin-registry';
import { classOf } from '../values/kinds';
import { BUILT_IN_ORDER, Serializer } from './serializer';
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

/** Comes after the serializers of HTTP messages, which are streams too. */
@plugin({
  name: 'StreamSerializer',
  category: Serializer.CATEGORY,
  description: 'Logs a socket, a stream, an agent or a server as its class, its addresses and its byte counts.',
})
@order(BUILT_IN_ORDER - 1)
export class StreamSerializer extends Serializer {
  serialize(value: Foreign): unknown {
    if (!isStreamOrHoldsThem(value)) return undefined;
    const shown = SHOWN.map((name) => [name, value[name]] as const);
    const isScalar = (part: unknown): boolean => ['string', 'number', 'boolean'].includes(typeof part);
    return { type: classOf(value), ...Object.fromEntries(shown.filter(([, part]) => isScalar(part))) };
  }
}
