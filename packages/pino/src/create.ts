import { LoggerContext } from 'logwright';
import { BoundFields } from './bindings';
import { ConfigurationLink } from './configured';
import { destination } from './destination';
import { prepareFields } from './fields';
import { createLogger } from './logger';
import { checkOptions, rootSettings } from './options';
import type { Settings } from './settings';
import { LoggerState } from './state';
import type { DestinationStream, Logger, LoggerOptions } from './types';
import { copyOf, type Fields, isObject } from './values';

const { hostname } = process.getBuiltinModule('node:os');
const { inspect } = process.getBuiltinModule('node:util');

function isStream(value: unknown): value is DestinationStream {
  return isObject(value) && typeof value.write === 'function';
}

function rootBindings(options: LoggerOptions, settings: Settings): BoundFields {
  const { base, name, formatters } = options;
  // As in pino, even `base: undefined` leaves these out.
  const host = Object.hasOwn(options, 'base') ? {} : { pid: process.pid, hostname: hostname() };
  let fields: Fields = {};
  if (base !== null) {
    const all = { ...host, ...base, ...(name === undefined ? {} : { name }) };
    fields = copyOf(prepareFields((formatters?.bindings ? formatters.bindings(all) : all) as Fields, settings, false));
  }
  // An event needs no fields for these: it has its logger's name, and a layout knows the host.
  const implied: Fields = { ...host, name };
  const forEvents = Object.fromEntries(Object.entries(fields).filter(([key, value]) => implied[key] !== value));
  const bound = new BoundFields(undefined, fields, settings.family.link?.logger.unboundChild(forEvents));
  bound.members(settings.format);
  return bound;
}

/** Reads the arguments of `pino()`. */
export function createRoot(first: unknown, second: unknown): Logger {
  const isDestination = typeof first === 'string' || isStream(first);
  const options = (isDestination ? {} : (first ?? {})) as LoggerOptions;
  const given = isDestination ? first : second;
  if (!isObject(options as unknown)) throw new TypeError(`The options must be an object, not ${inspect(options)}`);
  checkOptions(options);
  const stream = typeof given === 'string' ? destination(given) : (given ?? undefined);
  if (stream !== undefined && !isStream(stream))
    throw new TypeError(`The destination must be a path or have a write method, not ${inspect(stream, { depth: 0 })}`);

  const context = LoggerContext.getContext();
  const link = stream ? undefined : new ConfigurationLink(context.getLogger(options.name ?? ''), context);
  const settings = rootSettings(options, { destination: stream, link });
  const { levels, family, format } = settings;
  // Defined now, so that a configuration can name them.
  if (link) for (const number of levels.numbers) levels.eventLevel(number);

  const isDisabled = options.enabled === false;
  const level = isDisabled ? 'silent' : (options.level ?? undefined);
  const number = levels.numberOf(level ?? 'info');
  const bound = rootBindings(options, settings);
  const state = new LoggerState(settings, bound, undefined, level === undefined ? undefined : number);
  state.isDisabled = isDisabled;
  state.formatBindings = options.formatters?.bindings;

  // A pino-pretty stream learns the keys and the levels from this.
  const config = { levels: levels.mapping, messageKey: format.messageKey, errorKey: family.errorKey };
  (stream as Partial<NodeJS.EventEmitter> | undefined)?.emit?.('message', { code: 'PINO_CONFIG', config });
  return createLogger(state);
}
