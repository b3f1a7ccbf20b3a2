import { StatusLogger } from 'logwright';

const { subscribe } = process.getBuiltinModule('node:diagnostics_channel');

let isWatching = false;

function check(message: unknown): void {
  const { fastify } = message as { fastify: Record<string | symbol, unknown> };
  if (!String(fastify.version).startsWith('4.')) return;
  // Only under this symbol does Fastify keep the options that it does not know.
  const key = Object.getOwnPropertySymbols(fastify).find(({ description }) => description === 'fastify.options');
  if (key === undefined || !(fastify[key] as { loggerInstance?: unknown }).loggerInstance) return;
  StatusLogger.error(
    'Fastify 4 ignores the option loggerInstance, so its lines are not logged: write Fastify({ logger: createFastifyLogger() })',
  );
}

/** Reports each Fastify 4 application that is given its logger as Fastify 5 takes it, since Fastify says nothing. */
export function watchForFastify4(): void {
  if (!isWatching) subscribe('fastify.initialization', check);
  isWatching = true;
}
