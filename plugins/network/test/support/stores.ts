// Stand-ins for Loki and Elasticsearch. Each refuses a request that its published API does not allow.
import * as http from 'node:http';
import { gunzipSync } from 'node:zlib';
import { listen } from '../../../../test/support/servers';

export interface StoreRequest {
  method: string;
  url: string;
  headers: http.IncomingHttpHeaders;
  body: string;
}

/** How to spoil an exchange: refuse with a status, or hang up before storing, after it, or within the answer. */
export type Fault = number | 'reset' | 'lostAnswer' | 'brokenAnswer' | undefined;

interface Behaviour {
  fault?: (index: number) => Fault;
  maxBodySize?: number;
}

function check(condition: unknown, rule: string): asserts condition {
  if (!condition) throw new Error(rule);
}

async function standIn(store: (request: StoreRequest) => [number, string], { fault, maxBodySize }: Behaviour) {
  const requests: StoreRequest[] = [];
  const violations: string[] = [];
  const server = http.createServer(async (incoming, response) => {
    const { method = '', url = '', headers } = incoming;
    const sent = Buffer.concat(await incoming.toArray().catch(() => []));
    if (!incoming.complete) return;
    const bytes = headers['content-encoding'] === 'gzip' ? gunzipSync(sent) : sent;
    const request = { method, url, headers, body: new TextDecoder('utf-8', { fatal: true }).decode(bytes) };
    const spoil = fault?.(requests.length);
    requests.push(request);
    if (bytes.length > (maxBodySize ?? Infinity)) return response.writeHead(413).end();
    if (spoil === 'reset') return response.destroy();
    if (typeof spoil === 'number') return response.writeHead(spoil).end(`refused with ${spoil}`);
    try {
      const [status, body] = store(request);
      response.writeHead(status, { 'content-type': 'application/json', 'x-elastic-product': 'Elasticsearch' });
      if (spoil === 'lostAnswer') response.destroy();
      else if (spoil === 'brokenAnswer' && body) response.write(body.slice(0, 20), () => response.destroy());
      else response.end(body);
    } catch (error) {
      violations.push((error as Error).message);
      response.writeHead(400).end((error as Error).message);
    }
  });
  const { port } = await listen(server);
  return { url: `http://127.0.0.1:${port}`, requests, violations };
}

const isStringMap = (value: any) =>
  value?.constructor === Object && Object.values(value).every((each) => typeof each === 'string');

export interface LokiEntry {
  tenant: string | undefined;
  labels: Record<string, string>;
  time: string;
  line: string;
  metadata: Record<string, string> | undefined;
}

/** As Loki does, it keeps the valid lines of a push that it refuses, and only one of those equal in time and text. */
export async function loki({
  rejects = (_line: string): boolean => false,
  ...behaviour
}: Behaviour & { rejects?: (line: string) => boolean } = {}) {
  const stored = new Map<string, LokiEntry>();
  const server = await standIn(({ method, url, headers, body }) => {
    check(method === 'POST' && url.endsWith('/loki/api/v1/push'), `no route for ${method} ${url}`);
    check(headers['content-type'] === 'application/json', 'any other type is taken for protobuf');
    const tenant = headers['x-scope-orgid'] as string | undefined;
    let refused = 0;
    for (const { stream: labels, values } of JSON.parse(body).streams) {
      check(isStringMap(labels) && Object.keys(labels).length > 0, 'a stream needs a label, and labels are strings');
      for (const [name, value] of Object.entries<string>(labels)) {
        check(/^[a-zA-Z_]\w*$/.test(name) && Buffer.byteLength(value) <= 2048, `the label ${name} is not valid`);
      }
      const stream = JSON.stringify([tenant, Object.entries(labels).sort()]);
      for (const [time, line, metadata, ...rest] of values) {
        check(typeof time === 'string' && /^\d{19}$/.test(time), 'the time is nanoseconds in a string');
        check(typeof line === 'string' && (line as any).isWellFormed() && rest.length === 0, 'the line is UTF-8');
        check(metadata === undefined || isStringMap(metadata), 'metadata is a flat object of strings');
        if (line.length > 256 * 1024 || rejects(line)) refused++;
        else stored.set(stream + time + line, { tenant, labels, time, line, metadata });
      }
    }
    return refused ? [400, `${refused} entries are not valid`] : [204, ''];
  }, behaviour);
  return { ...server, entries: () => [...stored.values()] };
}

/** `judge` gives the status of a document that is not yet stored. As a data stream does, it takes only `create`. */
export async function elasticsearch({
  judge = () => 201,
  ...behaviour
}: Behaviour & { judge?: (document: any) => number } = {}) {
  const stored = new Map<string, { action: any; document: any }>();
  const server = await standIn(({ method, url, headers, body }) => {
    check(method === 'POST' && url.endsWith('/_bulk'), `no route for ${method} ${url}`);
    check(/^application\/(vnd\.elasticsearch\+)?x-ndjson/.test(headers['content-type']!), 'the type is NDJSON');
    check(body.endsWith('\n'), 'the last line must end');
    const lines = body.slice(0, -1).split('\n');
    check(lines.length % 2 === 0, 'each action has a document');
    const items: { create: any }[] = [];
    for (let at = 0; at < lines.length; at += 2) {
      const { create: action, ...others } = JSON.parse(lines[at]);
      check(action && Object.keys(others).length === 0, 'a data stream takes only create');
      const { _index, _id = `made-${stored.size}`, pipeline: _, ...unknown } = action;
      check(Object.keys(unknown).length === 0 && _id.length <= 512, 'the action has an unknown member');
      check(/^(?![-_+])[^A-Z\\/*?"<>|,#: ]{1,255}$/.test(_index), `the index name ${_index} is not valid`);
      const document = JSON.parse(lines[at + 1]);
      check(document['@timestamp'], 'a data stream needs @timestamp');
      const status = stored.has(`${_index}/${_id}`) ? 409 : judge(document);
      if (status === 201) stored.set(`${_index}/${_id}`, { action, document });
      const error = { type: `type_${status}`, reason: 'because', caused_by: { type: 'cause', reason: 'deeper' } };
      items.push({ create: { _index, _id, status, ...(status === 201 ? { result: 'created' } : { error }) } });
    }
    return [200, JSON.stringify({ errors: items.some(({ create }) => create.error), took: 1, items })];
  }, behaviour);
  const all = () => [...stored.values()];
  return {
    ...server,
    actions: () => all().map(({ action }) => action),
    documents: () => all().map(({ document }) => document),
  };
}
