import {
  type Component,
  type Configuration,
  Level,
  type LoggerConfig,
  type Option,
  type OptionSchema,
} from 'logwright';
import { settingsOf } from 'logwright/tooling';
import { isSecretName, MASK, maskText } from '../secrets';

/** A component, or a group of options, as built: lookups are expanded, defaults left out and secrets masked. */
export interface Part {
  readonly type: string;
  readonly options: Readonly<Record<string, unknown>>;
  readonly children: readonly Part[];
}

export interface Reference {
  readonly appender: string;
  readonly level: string | undefined;
  readonly filter: Part | undefined;
}

export interface LoggerFacts {
  /** The root's is empty. */
  readonly name: string;
  readonly parent: string | undefined;
  readonly level: string;
  /** The logger whose level this is. */
  readonly levelFrom: string;
  readonly additivity: boolean;
  readonly filter: Part | undefined;
  readonly references: readonly Reference[];
  /** The appenders that its events can reach, its ancestors' too. */
  readonly appenders: readonly string[];
}

const MILLISECONDS = { d: 86_400_000, h: 3_600_000, m: 60_000, s: 1000 };
const BYTES = { GB: 1024 ** 3, MB: 1024 ** 2, KB: 1024 };

/** As a file would say it, if one of `units` divides it. */
function inLargestUnit(amount: number, units: Readonly<Record<string, number>>): string | undefined {
  const unit = Object.entries(units).find(([, size]) => amount >= size && amount % size === 0);
  return unit && `${amount / unit[1]}${unit[0]}`;
}

function shown(key: string, option: Option, value: unknown, isLabelledSecret: boolean): unknown {
  const isText = option.type === 'string' || option.type === 'list';
  if (option.secret || (isText && (isSecretName(key) || (isLabelledSecret && key === 'value')))) return MASK;
  if (option.kind === 'reference' || value instanceof Level) return (value as { name: string }).name;
  if (option.type === 'object') return '(from code)';
  if (option.type === 'json') return `{ ${Object.keys(value as object).join(', ')} }`;
  if (option.type === 'duration') return inLargestUnit(value as number, MILLISECONDS) ?? `${value as number}ms`;
  if (option.type === 'size') return inLargestUnit(value as number, BYTES) ?? value;
  if (Array.isArray(value)) return value.map((item) => maskText(String(item)));
  return typeof value === 'string' ? maskText(value) : value;
}

function describeValues(type: string, schema: OptionSchema, values: Readonly<Record<string, unknown>>): Part {
  const options: Record<string, unknown> = {};
  const children: Part[] = [];
  const isLabelledSecret = isSecretName(values.name) || isSecretName(values.key);
  for (const [key, option] of Object.entries(schema)) {
    const value = values[key];
    if (value === undefined) continue;
    const items = [value].flat() as Record<string, unknown>[];
    if (option.kind === 'element') children.push(...items.map((item) => describe(item as unknown as Component)));
    else if (option.kind === 'group')
      children.push(...items.map((item) => describeValues(option.element!, option.schema!, item)));
    else if (option.kind === 'template')
      children.push({ type: `(${option.category} built for each event)`, options: {}, children: [] });
    else options[key] = shown(key, option, value, isLabelledSecret);
  }
  return { type, options, children };
}

export function describe(component: Component): Part {
  const { plugin, schema, values } = settingsOf(component);
  return describeValues(plugin?.name ?? component.constructor.name, schema, values);
}

/** The loggers that an event of `logger` passes through, from that one up. */
export function routeFrom(logger: LoggerConfig): LoggerConfig[] {
  const parent = logger.isAdditive() ? logger.getParent() : undefined;
  return parent ? [logger, ...routeFrom(parent)] : [logger];
}

function levelOwner(logger: LoggerConfig): LoggerConfig {
  const parent = logger.getExplicitLevel() ? undefined : logger.getParent();
  return parent ? levelOwner(parent) : logger;
}

export function describeLogger(logger: LoggerConfig): LoggerFacts {
  const filter = logger.getFilter();
  return {
    name: logger.name,
    parent: logger.getParent()?.name,
    level: logger.getLevel().name,
    levelFrom: levelOwner(logger).name,
    additivity: logger.isAdditive(),
    filter: filter && describe(filter),
    references: logger.getAppenderRefs().map((ref) => ({
      appender: ref.appender.name,
      level: ref.level?.name,
      filter: ref.filter && describe(ref.filter),
    })),
    appenders: routeFrom(logger).flatMap((each) => [...each.getAppenders().keys()]),
  };
}

/** The appenders that `loggers` lead to, and those that they pass events on to; or all, if no loggers are given. */
export function describeAppenders(configuration: Configuration, loggers?: readonly LoggerConfig[]): Part[] {
  const referenced = (loggers ?? [...configuration.getLoggers().values()]).flatMap((each) => [
    ...each.getAppenders().values(),
  ]);
  const appenders = new Set([...(loggers ? [] : configuration.getAppenders().values()), ...referenced]);
  for (const appender of appenders) for (const delegate of appender.getDelegates()) appenders.add(delegate);
  return [...appenders].map(describe);
}
