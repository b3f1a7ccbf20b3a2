import type { EventEmitter } from 'node:events';
import type { IncomingMessage } from 'node:http';
import { checkOptions } from './check-options';
import { runInRequestContext } from './request-context';
import { REQUEST_ID_OPTIONS, type RequestIdOptions, RequestIds } from './request-id';

type GenerateId = (request: IncomingMessage) => string;

interface FastifyApplication {
  readonly version: string;
  readonly initialConfig: { readonly requestIdHeader?: string | false };
  readonly genReqId: GenerateId;
  setGenReqId(generate: GenerateId): unknown;
  addHook(
    name: 'onRequest',
    hook: (
      request: { readonly id: string; readonly raw: EventEmitter },
      reply: { readonly raw: EventEmitter; header(name: string, value: string): unknown },
      done: () => void,
    ) => void,
  ): unknown;
}

/**
 * A Fastify plugin, to register before the others: puts the request's id in the ThreadContext as `requestId`, and
 * echoes it. An acceptable incoming id becomes `request.id`; without one, Fastify's `genReqId` makes it as before.
 */
export async function fastifyRequestContext(application: object, options: RequestIdOptions): Promise<void> {
  const fastify = application as FastifyApplication;
  if (fastify.initialConfig.requestIdHeader) {
    const advice = fastify.version.startsWith('4.')
      ? 'Fastify 4 turns it on by default, so write Fastify({ requestIdHeader: false }), and give any header name'
      : 'give that option';
    throw new Error(`Fastify's requestIdHeader trusts any incoming id; ${advice} to fastifyRequestContext instead`);
  }
  checkOptions(options, REQUEST_ID_OPTIONS);
  const ids = new RequestIds(options);
  const { genReqId } = fastify;
  fastify.setGenReqId((request) => ids.idOf(request, genReqId));
  fastify.addHook('onRequest', (request, reply, done) => {
    if (ids.header) reply.header(ids.header, request.id);
    runInRequestContext(request.id, [request.raw, reply.raw], done);
  });
}

// Without this mark, Fastify would confine the hook to the plugin's own routes.
Object.assign(fastifyRequestContext, { [Symbol.for('skip-override')]: true });
