import {
  Appender,
  BatchingAppender,
  type DeliveryError,
  type HttpAnswer,
  type HttpClient,
  JsonLinesLayout,
  Layout,
  type LogEvent,
  option,
  OptionError,
  plugin,
  StatusLogger,
} from 'logwright';
import { createClient, loginHeader, storeOptions } from '../http/client-options';
import { type Entry, sizeOfEntry } from '../http/entry';
import { RequestHeaders } from '../http/request-headers';
import { type Octets, toBuffer, toOctets, wellFormed, withoutLineEnding } from '../octets';
import { bounded, pairOptions, type Source, sourcesOf, toJsonObject } from './labels';
import { Timestamps } from './timestamps';

/** The options of `LokiAppender`. */
const lokiAppenderOptions = {
  layout: option.element(Layout, { description: 'How events become lines. The default is JsonLinesLayout.' }),
  ...storeOptions,
  tenant: option.string({ perEvent: true, description: 'The tenant, which is sent as X-Scope-OrgID.' }),
  labels: option.groups('Label', pairOptions, { description: 'A label of the stream: a constant or a field.' }),
  levelLabel: option.boolean({ default: true, description: 'Whether the label "level" has the level, in lower case.' }),
  maxLabelValues: option.integer({
    default: 100,
    min: 1,
    description: 'The most distinct values of a label. Further ones become _other.',
  }),
  metadata: option.groups('Metadata', pairOptions, {
    description: 'Structured metadata of each line, for values that are too many for a label.',
  }),
};

/** A queued line. */
interface Line extends Entry {
  /** Its labels, as a JSON object. */
  readonly stream: Octets;
}

/** What Loki answers, by default, while a tenant's logs are being discarded. */
const INGESTION_BLOCKED = 260;
/** Loki's usual limit on a line. A longer one goes alone, so that its refusal fails no other line. */
const USUAL_LINE_LIMIT = 256_000;

const LEVEL: Source = { name: 'level', valueOf: ({ level }) => level.name.toLowerCase(), varies: false };

function bodyOf(batch: readonly Line[]): Octets {
  const streams = new Map<Octets, Octets[]>();
  for (const { stream, record } of batch) {
    const values = streams.get(stream);
    if (values) values.push(record);
    else streams.set(stream, [record]);
  }
  return `{"streams":[${Array.from(streams, ([stream, values]) => `{"stream":${stream},"values":[${values}]}`)}]}`;
}

function errorOf(answer: HttpAnswer, count: number): DeliveryError {
  // A request that is too large for the link between Loki's own parts comes back as a 500.
  if (answer.status >= 500 && /message larger than max/.test(answer.text())) {
    return answer.toError({ tooLarge: true, retry: false });
  }
  if (answer.status !== 400 || count === 1) return answer.toError();
  // Loki has kept the valid lines, and does not say which those are. None is counted as written.
  return answer.toError({ reason: `(it may have kept some of the lines) ${answer.quote(answer.text())}` });
}

/** Sends events to Grafana Loki by its push API. */
@plugin({
  name: 'Loki',
  category: Appender.CATEGORY,
  options: lokiAppenderOptions,
  description: 'Sends events to Grafana Loki by its push API, with labels and structured metadata.',
})
export class LokiAppender extends BatchingAppender<typeof lokiAppenderOptions, Line> {
  readonly #labels = this.#readLabels();
  readonly #metadata = sourcesOf('Metadata', this.options.metadata, this.options.scope);
  readonly #timestamps = new Timestamps();
  readonly #headers = this.#readHeaders();
  readonly #client: HttpClient = createClient(this.options, {
    path: '/loki/api/v1/push',
    headers: { 'content-type': 'application/json', ...loginHeader(this.options), ...this.#headers.fixed },
  });

  /** Reads the key stores, so that a bad one is an error of the configuration. */
  override start(): void {
    this.#client.open();
  }

  /** Makes one push of the batch, with its lines grouped into streams. */
  protected async send(batch: readonly Line[], signal: AbortSignal): Promise<void> {
    const answer = await this.#client.send(toBuffer(bodyOf(batch)), signal, this.#headers.for(batch[0]!.variant));
    if (!answer.ok || answer.status === INGESTION_BLOCKED) throw errorOf(answer, batch.length);
  }

  /** Closes the connection. */
  protected override close(): void {
    this.#client.close();
  }

  /** The event's labels, and its time, line and metadata as the push API takes them. */
  protected override toItem(event: LogEvent): Line {
    const line = JSON.stringify(wellFormed(withoutLineEnding(this.layout.format(event))));
    const metadata = toJsonObject(this.#metadata, event);
    return {
      stream: toOctets(toJsonObject(this.#labels, event) ?? '{}'),
      record: toOctets(`["${this.#timestamps.at(event.time)}",${line}${metadata ? `,${metadata}` : ''}]`),
      variant: this.#headers.variantOf(event),
    };
  }

  /** Only a subclass's `toItem` may keep the event. */
  protected override keepsEvents(): boolean {
    return this.toItem !== LokiAppender.prototype.toItem;
  }

  /** The bytes that the line holds in memory. */
  protected override sizeOf(line: Line): number {
    return sizeOfEntry(line) + line.stream.length;
  }

  /** Lines share a request if they have the same tenant and headers, and neither is likely to be refused. */
  protected override belongTogether(first: Line, next: Line): boolean {
    return first.variant === next.variant && Math.max(first.record.length, next.record.length) <= USUAL_LINE_LIMIT;
  }

  /** JSON lines. */
  protected override createDefaultLayout(): Layout {
    return new JsonLinesLayout();
  }

  #readLabels(): Source[] {
    const { labels, levelLabel, maxLabelValues, scope } = this.options;
    const warn = (label: string, overflow: string): void =>
      StatusLogger.warn(
        `Appender "${this.name}": the label ${label} has ${maxLabelValues} values, so further ones become ` +
          `${overflow}. Make it <Metadata>, or raise maxLabelValues`,
      );
    const sources = sourcesOf('Label', labels, scope).map((label) => bounded(label, maxLabelValues, warn));
    if (levelLabel && !labels.some(({ name }) => name === LEVEL.name)) return [...sources, LEVEL];
    if (!levelLabel && !labels.some(({ value }) => value)) {
      throw new OptionError('levelLabel', 'can be false only beside a Label with a value: every line needs a label');
    }
    return sources;
  }

  #readHeaders(): RequestHeaders {
    const { tenant, headers, scope } = this.options;
    return new RequestHeaders([...headers, ...(tenant ? [{ name: 'X-Scope-OrgID', value: tenant }] : [])], scope);
  }
}
