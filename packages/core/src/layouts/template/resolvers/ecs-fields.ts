import type { LogEvent } from '../../../events/log-event';
import { option } from '../../../registry/option';
import { plugin } from '../../../registry/plugin-registry';
import { type Data, type DataRecord, isDataRecord, setOwn } from '../../../values/data';
import { textOf } from '../../../values/data-text';
import { isOrdinary } from '../../../values/kinds';
import { HINTS, type Hints, type MergeHint } from '../../hints';
import { ECS_OBJECTS } from '../ecs-objects';
import { isRequestKey, readRequestLine, type RequestLine } from '../request-line';
import { TemplateResolver } from '../template-resolver';

/** The field of ECS for a string under each of these keys. */
const ECS_NAMES = new Map([
  ['trace_id', 'trace.id'],
  ['span_id', 'span.id'],
  ['url', 'url.original'],
  ['user_agent', 'user_agent.original'],
]);

const URL_PARTS = /^([a-z][a-z\d+.-]*:\/\/[^/?#]*)?([^?#]*)(?:\?([^#]*))?/i;
const IPV4 = /^((25[0-5]|(2[0-4]|1\d|[1-9])?\d)(\.(?!$)|$)){4}$/;

/** Behind a proxy the address is a header's text, and anything but an IP address in `client.ip` has the record refused. */
function isIp(address: string): boolean {
  return IPV4.test(address) || (/^[\da-f:.]+$/i.test(address) && URL.canParse(`http://[${address}]`));
}

/** A request under ECS's names. Assigning each member by its name is much quicker in V8 than a loop would be. */
function requestFields(line: RequestLine): Record<string, Data> {
  const { method, referrer, status, url, durationMs, remoteAddress, userAgent } = line;
  const fields: Record<string, Data> = {};
  if (method !== undefined) fields['http.request.method'] = method;
  if (referrer !== undefined) fields['http.request.referrer'] = referrer;
  if (status !== undefined) fields['http.response.status_code'] = status;
  if (url !== undefined) {
    const parts = URL_PARTS.exec(url)!;
    fields['url.original'] = url;
    if (parts[1]) fields['url.full'] = url;
    if (parts[2]) fields['url.path'] = parts[2];
    if (parts[3] !== undefined) fields['url.query'] = parts[3];
  }
  if (durationMs !== undefined) fields['event.duration'] = Math.round(durationMs * 1e6);
  if (remoteAddress !== undefined) fields['client.address'] = remoteAddress;
  if (remoteAddress && isIp(remoteAddress)) fields['client.ip'] = remoteAddress;
  if (userAgent !== undefined) fields['user_agent.original'] = userAgent;
  return fields;
}

function isObjects(value: Data): boolean {
  return value === null || isDataRecord(value) || (typeof value === 'object' && value.every(isObjects));
}

/** Adds the members of `record` to `out`. One that is no object where ECS has one gets an underscore before its key. */
function conform(
  record: DataRecord,
  prefix: string,
  out: Record<string, Data>,
  show?: (value: Data) => Data,
): DataRecord {
  for (const key of Object.keys(record)) {
    const value = record[key]!;
    const path = prefix + key;
    const isObjectInEcs = ECS_OBJECTS.has(path);
    const fits = isObjectInEcs && isObjects(value);
    const ecsName = typeof value === 'string' ? ECS_NAMES.get(path) : undefined;
    let name = ecsName ?? (isObjectInEcs && !fits ? `_${key}` : key);
    while (Object.hasOwn(out, name) || (name !== key && Object.hasOwn(record, name))) name = `_${name}`;
    setOwn(out, name, fits ? conformInside(value, path) : show ? show(value) : value);
  }
  return out;
}

/** The keys that may change, each with what it becomes if its value is a scalar. */
const SCALAR_KEYS = new Map([...ECS_OBJECTS].map((path) => [path, `_${path}`]));
for (const key of ECS_NAMES.keys()) if (!SCALAR_KEYS.has(key)) SCALAR_KEYS.set(key, key);

/** For the fast path: the key that `conform` would give a top-level value. Undefined if it might change the value too. */
function conformingKey(key: string, value: unknown): string | undefined {
  const scalarKey = SCALAR_KEYS.get(key);
  if (scalarKey === undefined) return key;
  if (typeof value === 'string') return ECS_NAMES.get(key) ?? scalarKey;
  if (typeof value !== 'object') return scalarKey;
  if (value === null || Array.isArray(value) || !isOrdinary(value)) return undefined;
  for (const inner in value) if (ECS_OBJECTS.has(`${key}.${inner}`)) return undefined;
  return key;
}

const MERGES: Readonly<Record<MergeHint['part'], MergeHint>> = {
  fields: { part: 'fields', keyFor: (key, value) => (isRequestKey(key) ? undefined : conformingKey(key, value)) },
  context: {
    part: 'context',
    keyFor: (key, value) => (typeof value === 'string' ? conformingKey(key, value) : undefined),
  },
};

function conformInside(value: Data, path: string): Data {
  if (isDataRecord(value)) return conform(value, `${path}.`, {});
  return Array.isArray(value) ? value.map((item: Data) => conformInside(item, path)) : value;
}

const ecsFieldsOptions = {
  field: option.choice(['fields', 'context'], { required: true, description: 'The part of the event to write.' }),
};

@plugin({
  name: 'ecsFields',
  category: TemplateResolver.CATEGORY,
  options: ecsFieldsOptions,
  description:
    "The fields or the context, with a trace and a request under ECS's names, and no scalar where it has an object.",
})
export class EcsFieldsResolver extends TemplateResolver<typeof ecsFieldsOptions> {
  override readonly flattens = true;
  readonly [HINTS]: Hints = { merges: MERGES[this.options.field] };

  resolve({ context, fields }: LogEvent): Data {
    if (this.options.field === 'context') return conform(context, '', {}, textOf);
    const line = readRequestLine(fields);
    return line ? conform(line.rest, '', requestFields(line)) : conform(fields, '', {});
  }
}
