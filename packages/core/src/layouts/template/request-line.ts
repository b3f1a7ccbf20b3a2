import { type Data, type DataRecord, isDataRecord, setOwn } from '../../values/data';

/** What a line says about an HTTP request. */
export interface RequestLine {
  readonly method: string | undefined;
  readonly url: string | undefined;
  readonly status: number | undefined;
  readonly durationMs: number | undefined;
  readonly remoteAddress: string | undefined;
  readonly userAgent: string | undefined;
  readonly referrer: string | undefined;
  /** The event's other fields: all but the top-level ones that were read into this. `req`, `res` and `headers` stay whole. */
  readonly rest: DataRecord;
}

const NOTHING: DataRecord = {};
/** The fields of the request logger's line that a RequestLine gives. */
const FLAT_KEYS = new Set(['method', 'url', 'status', 'durationMs', 'remoteAddress']);

const recordIn = (value: Data | undefined): DataRecord =>
  value !== undefined && isDataRecord(value) ? value : NOTHING;
const text = (value: Data | undefined): string | undefined => (typeof value === 'string' ? value : undefined);
const number = (value: Data | undefined): number | undefined =>
  typeof value === 'number' && value >= 0 && value < 2 ** 31 ? value : undefined;
const code = (value: Data | undefined): number | undefined => (Number.isInteger(value) ? number(value) : undefined);

function isRequest({ method, url }: DataRecord): boolean {
  return typeof url === 'string' && typeof method === 'string' && /^[A-Z-]+$/.test(method);
}

/** Whether a field of this name can make a line one about a request. */
export function isRequestKey(key: string): boolean {
  return key === 'url' || key === 'req' || key === 'res';
}

/** Reads the fields of the request logger's line, or the `req`, `res` and `responseTime` of Fastify and pino-http. */
export function readRequestLine(fields: DataRecord): RequestLine | undefined {
  if (fields.url === undefined && fields.req === undefined && fields.res === undefined) return undefined;
  const isFlat = isRequest(fields);
  const request = isFlat ? fields : isRequest(recordIn(fields.req)) ? recordIn(fields.req) : NOTHING;
  const headers = recordIn(request.headers);
  const line = {
    method: text(request.method),
    url: text(request.url),
    status: code(isFlat ? fields.status : recordIn(fields.res).statusCode),
    durationMs: number(isFlat ? fields.durationMs : fields.responseTime),
    remoteAddress: text(request.remoteAddress),
    userAgent: text(headers['user-agent']),
    referrer: text(headers.referer),
    rest: fields,
  };
  if (line.method === undefined && line.status === undefined) return undefined;
  if (isFlat) line.rest = restOf(fields, line);
  return line;
}

function restOf(fields: DataRecord, line: RequestLine): DataRecord {
  const rest: Record<string, Data> = {};
  for (const key of Object.keys(fields)) {
    if (!FLAT_KEYS.has(key) || line[key as keyof RequestLine] === undefined) setOwn(rest, key, fields[key]!);
  }
  return rest;
}

/** The members that have a value. */
export function definedIn(members: Readonly<Record<string, Data | undefined>>): Record<string, Data> {
  const defined: Record<string, Data> = {};
  for (const key in members) if (members[key] !== undefined) defined[key] = members[key];
  return defined;
}
