import type { LogEvent } from '../../../events/log-event';
import { plugin } from '../../../registry/plugin-registry';
import { type Data, type DataRecord, freeKey, isDataRecord } from '../../../values/data';
import { definedIn, readRequestLine, type RequestLine } from '../request-line';
import { TemplateResolver } from '../template-resolver';

const SAMPLED = 1;

function httpRequestOf(line: RequestLine): DataRecord {
  return definedIn({
    requestMethod: line.method,
    requestUrl: line.url,
    status: line.status,
    // A Duration: seconds, with at most nine decimals and no exponent.
    latency:
      line.durationMs === undefined ? undefined : `${(line.durationMs / 1000).toFixed(9).replace(/\.?0+$/, '')}s`,
    remoteIp: line.remoteAddress,
    userAgent: line.userAgent,
    referer: line.referrer,
  });
}

/** An application's own `httpRequest` is kept, unless it is no object, which Cloud Logging could not read. */
function withHttpRequest(fields: DataRecord): DataRecord {
  const { httpRequest } = fields;
  if (httpRequest === undefined) {
    const line = readRequestLine(fields);
    return line ? { httpRequest: httpRequestOf(line), ...line.rest } : fields;
  }
  if (isDataRecord(httpRequest)) return fields;
  const { httpRequest: _moved, ...rest } = fields;
  return { ...rest, [freeKey('_httpRequest', (key) => Object.hasOwn(fields, key))]: httpRequest };
}

@plugin({
  name: 'gcpFields',
  category: TemplateResolver.CATEGORY,
  description: "The event's fields, with the trace, the span and a request in Google Cloud's special fields.",
})
export class GcpFieldsResolver extends TemplateResolver {
  override readonly flattens = true;
  readonly #projectOf = this.context.scope.compile('${env:GOOGLE_CLOUD_PROJECT:-}');

  resolve(event: LogEvent): Data {
    const { context, fields } = event;
    const { trace_id: trace, span_id: span, trace_flags: flags } = fields.trace_id === undefined ? context : fields;
    if (typeof trace !== 'string') return withHttpRequest(fields);
    const project = this.#projectOf(event);
    const special = definedIn({
      'logging.googleapis.com/trace': project ? `projects/${project}/traces/${trace}` : trace,
      'logging.googleapis.com/spanId': typeof span === 'string' ? span : undefined,
      'logging.googleapis.com/trace_sampled':
        typeof flags === 'string' ? (parseInt(flags, 16) & SAMPLED) !== 0 : undefined,
    });
    return { ...special, ...withHttpRequest(fields) };
  }
}
