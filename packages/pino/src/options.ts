import { StatusLogger } from 'logwright';
import type { ConfigurationLink } from './configured';
import { DEFAULT_LEVELS, Levels } from './levels';
import { LineFormat } from './line';
import { Redactor } from './redact';
import type { Dialect, Serializers, Settings } from './settings';
import { stdSerializers } from './std-serializers';
import { stdTimeFunctions } from './time';
import type { ChildLoggerOptions, DestinationStream, LoggerOptions } from './types';
import { type Fields, isObject } from './values';

const { inspect } = process.getBuiltinModule('node:util');

/** The types that each option takes. */
const CHILD_OPTIONS: Readonly<Record<keyof ChildLoggerOptions, string>> = {
  level: 'string or number',
  serializers: 'object',
  customLevels: 'object',
  formatters: 'object',
  redact: 'object',
  msgPrefix: 'string',
};

const OPTIONS: Readonly<Record<keyof LoggerOptions, string>> = {
  ...CHILD_OPTIONS,
  name: 'string',
  enabled: 'boolean',
  base: 'object',
  useOnlyCustomLevels: 'boolean',
  mixin: 'function',
  mixinMergeStrategy: 'function',
  messageKey: 'string',
  errorKey: 'string',
  timestamp: 'function or boolean',
  hooks: 'object',
  onChild: 'function',
};

const BOUNDS = 'trim large values with a serializer';

/** pino's other options, each with its replacement and with the value at which it changes nothing. */
const UNSUPPORTED: Readonly<Record<string, readonly [replacement: string, harmless?: unknown]>> = {
  transport: ['use a PinoTransport appender in a logwright configuration', false],
  prettyPrint: ['use PrettyLayout, or a PinoTransport appender for pino-pretty', false],
  browser: ["use logwright's getLogger, which runs in browsers"],
  nestedKey: ['use formatters.log, as in (fields) => ({ payload: fields })'],
  levelComparison: ['use customLevels in which a greater number is more severe', 'ASC'],
  levelVal: ['use customLevels and level'],
  crlf: ['use a destination that replaces the line ending', false],
  depthLimit: [BOUNDS, 5],
  edgeLimit: [BOUNDS, 100],
  safe: ['leave it out, since cycles are always safe', true],
  useLevelLabels: ['use formatters.level', false],
  changeLevelName: ['use formatters.level'],
  levelKey: ['use formatters.level'],
};

/** pino-http and Fastify act on these themselves, and pass them on to `pino()` with the rest. */
const FOR_THE_CALLER =
  /^(logger|stream|genReqId|useLevel|autoLogging|wrapSerializers|quietRe[qs]Logger|custom(Props|LogLevel|(Received|Success|Error)(Message|Object)))$/;

/** As in pino, false may stand for an object or a function that is left out, as in `redact: isProduction && paths`. */
function checkType(name: string, value: unknown, types: string): void {
  if (value === undefined || value === null || types.includes(typeof value)) return;
  if (value === false && !types.includes('string')) return;
  throw new TypeError(`${name} must be ${types[0] === 'o' ? 'an' : 'a'} ${types}, not ${inspect(value, { depth: 0 })}`);
}

function refuse(name: string, replacement: string): never {
  throw new TypeError(`pino's ${name} option is not supported: ${replacement}`);
}

function checkFunctions(name: string, group: object | undefined, known: readonly string[]): void {
  for (const [key, value] of Object.entries(group ?? {})) {
    if (value === undefined) continue;
    if (name === 'hooks' && key === 'streamWrite')
      refuse('hooks.streamWrite', 'use a destination that changes the line');
    if (!known.includes(key)) throw new TypeError(`There is no ${name}.${key}; use ${known.join(' or ')}`);
    checkType(`${name}.${key}`, value, 'function');
  }
}

const FORMATTERS = ['level', 'bindings', 'log'];

/** Throws for an option that would otherwise be ignored. */
export function checkOptions(options: LoggerOptions): void {
  for (const [name, value] of Object.entries(options)) {
    if (value === undefined || value === null || FOR_THE_CALLER.test(name)) continue;
    if (Object.hasOwn(OPTIONS, name)) checkType(name, value, OPTIONS[name as keyof LoggerOptions]);
    else if (!Object.hasOwn(UNSUPPORTED, name))
      throw new TypeError(`There is no option ${name}; the options are ${Object.keys(OPTIONS).join(', ')}`);
    else if (value !== UNSUPPORTED[name]![1]) refuse(name, UNSUPPORTED[name]![0]);
  }
  checkFunctions('formatters', options.formatters, FORMATTERS);
  checkFunctions('hooks', options.hooks, ['logMethod']);
  if (options.useOnlyCustomLevels && !options.customLevels)
    throw new TypeError('customLevels is required if useOnlyCustomLevels is set true');
}

function checkedLevels(custom: Readonly<Record<string, number>>): Readonly<Record<string, number>> {
  for (const [label, number] of Object.entries(custom)) {
    if (!Number.isFinite(number)) throw new TypeError(`customLevels.${label} must be a number, not ${inspect(number)}`);
  }
  return custom;
}

function withSerializers(
  inherited: Serializers,
  given: ChildLoggerOptions['serializers'],
  errorKey: string,
): Pick<Settings, 'serializers' | 'serializedKeys' | 'serializerList'> {
  const serializers: Fields = { ...inherited };
  // A Fastify route inherits the serializers of its plugins through their prototypes.
  for (const key in given) {
    checkType(`serializers.${key}`, given[key], 'function');
    if (given[key]) serializers[key] = given[key];
    else delete serializers[key];
  }
  const serializedKeys = Object.keys(serializers);
  if (serializers.err && !serializedKeys.includes(errorKey)) serializedKeys.push(errorKey);
  const serializerList = serializedKeys.map((key) => serializers[Object.hasOwn(serializers, key) ? key : 'err']);
  return {
    serializers: serializers as Serializers,
    serializedKeys,
    serializerList: serializerList as Serializers[string][],
  };
}

/** Where a root logger's output goes. */
export interface Output {
  readonly destination?: DestinationStream;
  readonly link?: ConfigurationLink;
  readonly dialect?: Dialect;
}

/** The settings for options that `checkOptions` has passed. */
export function rootSettings(options: LoggerOptions, { destination, link, dialect }: Output): Settings {
  const { customLevels, formatters, timestamp = true } = options;
  const messageKey = options.messageKey ?? 'msg';
  const errorKey = options.errorKey ?? 'err';
  const levels = customLevels ? new Levels(checkedLevels(customLevels), options.useOnlyCustomLevels) : DEFAULT_LEVELS;
  const time = typeof timestamp === 'function' ? timestamp : stdTimeFunctions[timestamp ? 'epochTime' : 'nullTime'];
  const lineOptions = [
    messageKey !== 'msg' && 'messageKey',
    errorKey !== 'err' && 'errorKey',
    time !== stdTimeFunctions.epochTime && 'timestamp',
    formatters?.level && 'formatters.level (as levelFormat and levelKey)',
  ].filter((name) => typeof name === 'string');
  const warnings = new Set<string>();
  return {
    family: {
      destination,
      link,
      dialect,
      errorKey,
      mixin: options.mixin || undefined,
      mixinMergeStrategy: options.mixinMergeStrategy || undefined,
      logMethod: options.hooks?.logMethod || undefined,
      lineOptions,
      warn(message) {
        if (!warnings.has(message) && warnings.add(message)) StatusLogger.warn(message);
      },
    },
    levels,
    format: new LineFormat(levels, formatters?.level, time, messageKey),
    ...withSerializers({ err: stdSerializers.err }, options.serializers, errorKey),
    redactor: options.redact ? new Redactor(options.redact) : undefined,
    formatLevel: formatters?.level,
    formatLog: formatters?.log || undefined,
    msgPrefix: options.msgPrefix ?? undefined,
    onChild: options.onChild || undefined,
  };
}

/** Unknown keys are allowed, because pino-http and Fastify hand `child` all of their own options. */
function checkChildOptions(options: Fields, { family }: Settings): void {
  for (const name in options) {
    const value = options[name];
    if (value === undefined || value === null || (name === 'level' && value === '')) continue;
    if (Object.hasOwn(CHILD_OPTIONS, name)) checkType(name, value, CHILD_OPTIONS[name as keyof ChildLoggerOptions]);
    else if (Object.hasOwn(OPTIONS, name)) family.warn(`A child has no ${name} option, as in pino: give it to pino()`);
    else if (Object.hasOwn(UNSUPPORTED, name) && value !== UNSUPPORTED[name]![1]) refuse(name, UNSUPPORTED[name]![0]);
  }
}

function withLevels({ levels }: Settings, added: Readonly<Record<string, number>>): Levels {
  for (const [label, number] of Object.entries(checkedLevels(added))) {
    if (Object.hasOwn(levels.mapping.values, label))
      throw new RangeError(`levels cannot be overridden, as ${label} is`);
    if (levels.find(number) !== undefined)
      throw new RangeError(`pre-existing level values cannot be used for new levels, as ${number} is for ${label}`);
  }
  return new Levels({ ...levels.custom, ...added }, levels.onlyCustom);
}

/** The settings of a child. They are the parent's own unless an option changes them. */
export function childSettings(parent: Settings, options: ChildLoggerOptions<string>): Settings {
  if (!isObject(options as unknown))
    throw new TypeError(`A child's options must be an object, not ${inspect(options)}`);
  checkChildOptions(options as Fields, parent);
  const { serializers, customLevels, formatters, redact, msgPrefix } = options;
  let settings = parent;
  if (serializers)
    settings = { ...settings, ...withSerializers(parent.serializers, serializers, parent.family.errorKey) };
  if (redact) settings = { ...settings, redactor: new Redactor(redact) };
  if (typeof msgPrefix === 'string') settings = { ...settings, msgPrefix: (parent.msgPrefix ?? '') + msgPrefix };
  if (formatters) {
    checkFunctions('formatters', formatters, FORMATTERS);
    const { level: formatLevel = parent.formatLevel, log: formatLog = parent.formatLog } = formatters;
    if (formatLevel !== parent.formatLevel && !customLevels)
      parent.family.warn(
        "A child's formatters.level applies only with its customLevels, as in pino: give it to pino()",
      );
    settings = { ...settings, formatLevel, formatLog };
  }
  if (customLevels) {
    const levels = withLevels(parent, customLevels);
    const { time, messageKey } = parent.format;
    settings = { ...settings, levels, format: new LineFormat(levels, settings.formatLevel, time, messageKey) };
  }
  return settings;
}
