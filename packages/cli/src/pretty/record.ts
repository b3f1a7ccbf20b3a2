import { type Data, type DataRecord, Level, type PrettyRecord } from 'logwright';

type Fields = Record<string, Data>;

// Not `Level.getLevel`, which would read the configuration in the working directory to look for a custom level.
const SEVERITIES = new Map(Level.values().map(({ name, intLevel }) => [name, intLevel]));
const PINO_LEVELS: Readonly<Record<number, string>> = {
  10: 'TRACE',
  20: 'DEBUG',
  30: 'INFO',
  40: 'WARN',
  50: 'ERROR',
  60: 'FATAL',
};
/** By syslog's number. */
const GELF_LEVELS = ['FATAL', 'FATAL', 'FATAL', 'ERROR', 'WARN', 'INFO', 'INFO', 'DEBUG'];
const GCP_LEVELS: Readonly<Record<string, string>> = {
  EMERGENCY: 'FATAL',
  ALERT: 'FATAL',
  CRITICAL: 'FATAL',
  ERROR: 'ERROR',
  WARNING: 'WARN',
  NOTICE: 'INFO',
  INFO: 'INFO',
  DEBUG: 'DEBUG',
};

export const LEVEL_NAMES = [...SEVERITIES.keys()];

/** The `intLevel` of a standard level. */
export function severityOf(level: string): number | undefined {
  return SEVERITIES.get(level.toUpperCase());
}

function isRecord(value: unknown): value is DataRecord {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

function parseObject(line: Buffer): Fields | undefined {
  const text = line.toString().trim();
  try {
    return text.startsWith('{') ? (JSON.parse(text) as Fields) : undefined;
  } catch {
    return undefined;
  }
}

/** Removes and returns the first of the fields named `keys` that has one of `types`. */
function take(fields: Fields, keys: readonly string[], types = ['string']): string | number | undefined {
  const key = keys.find((each) => types.includes(typeof fields[each]));
  if (key === undefined) return undefined;
  const value = fields[key] as string | number;
  delete fields[key];
  return value;
}

function takeText(fields: Fields, ...keys: string[]): string | undefined {
  return take(fields, keys) as string | undefined;
}

function isGelf(fields: Fields): boolean {
  return 'version' in fields && 'short_message' in fields;
}

function takeLevel(fields: Fields): string | undefined {
  const level = take(fields, ['level', 'log.level'], ['string', 'number']);
  if (typeof level === 'number') return (isGelf(fields) ? GELF_LEVELS : PINO_LEVELS)[level] ?? String(level);
  if (level !== undefined) return level.toUpperCase();
  const severity = takeText(fields, 'severity') ?? '';
  return Object.hasOwn(GCP_LEVELS, severity) ? GCP_LEVELS[severity] : undefined;
}

/** As text, or in milliseconds. */
function takeTime(fields: Fields): string | number | undefined {
  const time = take(fields, ['time', '@timestamp', 'timestamp', 'timeMillis'], ['string', 'number']);
  if (typeof time === 'number' && isGelf(fields)) return Math.round(time * 1000);
  const { instant } = fields;
  if (time !== undefined || !isRecord(instant) || typeof instant.epochSecond !== 'number') return time;
  delete fields.instant;
  return instant.epochSecond * 1000 + (typeof instant.nanoOfSecond === 'number' ? instant.nanoOfSecond / 1e6 : 0);
}

/** Undefined unless the line is a JSON object with a level. It may be from any JSON layout, or from pino or winston. */
export function parseRecord(line: Buffer): PrettyRecord | undefined {
  const fields = parseObject(line);
  const level = fields && takeLevel(fields);
  if (!fields || level === undefined) return undefined;
  return {
    time: takeTime(fields),
    level,
    logger: takeText(fields, 'logger', 'log.logger', 'loggerName', 'logger_name', '_logger', 'name'),
    marker: takeText(fields, 'marker'),
    message: takeText(fields, 'msg', 'message', 'short_message') ?? '',
    fields,
  };
}
