import { order } from '../registry/order';
import { plugin } from '../registry/plugin-registry';
import { describeFetchValue } from './fetch';
import { describeClientValue } from './http-clients';
import { describeNodeMessage } from './node-http';
import { describePrivateState } from './private-state';
import { BUILT_IN, BUILT_IN_ORDER, Serializer } from './serializer';
import type { Foreign } from './short-forms';
import { describeStream } from './streams';

// Errors are the commonest values that are not plain, so serializers that handle none return at once.

/**
 * Registers a built-in serializer. One with a greater `behind` is asked later. None may take a value that
 * `isJustFields` accepts, because they are not asked about those.
 */
function builtIn(name: string, description: string, behind = 0) {
  const register = plugin({ name, category: Serializer.CATEGORY, description });
  return <Type extends new () => Serializer>(type: Type, _context?: unknown): Type =>
    register(order(BUILT_IN_ORDER - behind)(Object.defineProperty(type, BUILT_IN, { value: true })));
}

@builtIn(
  'FetchSerializer',
  "Logs fetch's Request and Response as their method, URL, status and headers, and a URL as its text.",
)
export class FetchSerializer extends Serializer {
  serialize(value: Foreign): unknown {
    return value instanceof Error ? undefined : describeFetchValue(value);
  }
}

@builtIn('HttpClientSerializer', 'Logs the requests, responses and errors of axios, got and undici in a short form.')
export class HttpClientSerializer extends Serializer {
  serialize(value: Foreign): unknown {
    return describeClientValue(value);
  }
}

@builtIn(
  'NodeHttpSerializer',
  "Logs Node's requests and responses, and Fastify's, as their method, URL, status and headers.",
)
export class NodeHttpSerializer extends Serializer {
  serialize(value: Foreign): unknown {
    return value instanceof Error ? undefined : describeNodeMessage(value);
  }
}

@builtIn(
  'StreamSerializer',
  'Logs a socket, a stream, an agent or a server as its class, its addresses and its byte counts.',
  1,
)
export class StreamSerializer extends Serializer {
  serialize(value: Foreign): unknown {
    return value instanceof Error ? undefined : describeStream(value);
  }
}

@builtIn(
  'PrivateStateSerializer',
  'Logs an instance without public fields by its inspect method, its toString or its getters.',
  2,
)
export class PrivateStateSerializer extends Serializer {
  serialize(value: Foreign): unknown {
    return value instanceof Error ? undefined : describePrivateState(value);
  }
}
