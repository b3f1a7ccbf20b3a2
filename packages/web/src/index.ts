export { bridgeConsole, type ConsoleBridgeOptions } from './console-bridge';
export type { MaskingOptions } from './credentials';
export { fastifyRequestContext } from './fastify-context';
export {
  createFastifyLogger,
  type FastifyChildOptions,
  type FastifyLogger,
  type FastifyLoggerOptions,
} from './fastify-logger';
export { levelsHandler, type LevelsHandlerOptions, type LevelsRequest } from './levels-handler';
export { type LambdaLoggingOptions, withLambdaLogging } from './lambda';
export { NestLogger, type NestLoggerOptions, type NestLogLevel } from './nest-logger';
export type { RequestIdOptions } from './request-id';
export {
  noteRequestError,
  requestErrorLogger,
  requestLogger,
  type RequestLoggerOptions,
  withRequestLogging,
} from './request-logger';
