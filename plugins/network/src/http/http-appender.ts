import {
  Appender,
  BatchingAppender,
  type HttpAnswer,
  type HttpClient,
  JsonLinesLayout,
  Layout,
  type LogEvent,
  option,
  OptionError,
  plugin,
} from 'logwright';
import { bulkError, readBulkItems, rejectsItems, verdictOn } from '../elasticsearch/bulk-answer';
import { encodeEvent, toBuffer } from '../octets';
import { clientOptions, createClient } from './client-options';
import { type Entry, sizeOfEntry } from './entry';
import { BATCH_FORMATS, type BatchFormat, batchFormatFor, BODIES, contentTypeFor } from './request-body';
import { isToken, RequestHeaders } from './request-headers';

/** The options of `HttpAppender`. */
const httpAppenderOptions = {
  layout: option.element(Layout, { description: 'How events become text. The default is JsonLinesLayout.' }),
  ...clientOptions,
  method: option.string({ default: 'POST', description: 'The HTTP method.' }),
  batchFormat: option.choice(BATCH_FORMATS, {
    description: 'A line for each event, a JSON array, or a request for each. The default suits the content type.',
  }),
};

/** The status is nearly all that counts, so a body that never ends must not hold delivery up. */
const BODY_TIMEOUT = 1000;

/** A configuration may aim `Http` at Elasticsearch's bulk API, which rejects items inside a 200. */
function checkBulkAnswer(answer: HttpAnswer, count: number): void {
  if (!rejectsItems(answer)) return;
  const items = readBulkItems(answer);
  if (items?.length !== count) {
    throw answer.toError({ reason: 'it rejected some bulk items, and which events those are cannot be told' });
  }
  const verdicts = items.map((item) => verdictOn(item));
  if (verdicts.some((verdict) => verdict !== 'written')) throw bulkError(answer, items, verdicts);
}

/** Sends batches of events over HTTP or HTTPS. */
@plugin({
  name: 'Http',
  category: Appender.CATEGORY,
  options: httpAppenderOptions,
  description: 'Sends batches of events over HTTP or HTTPS.',
})
export class HttpAppender extends BatchingAppender<typeof httpAppenderOptions, Entry> {
  readonly #headers: RequestHeaders;
  readonly #format: BatchFormat;
  readonly #client: HttpClient;

  /** Checks the options, and opens nothing. */
  constructor(given: ConstructorParameters<typeof BatchingAppender<typeof httpAppenderOptions, Entry>>[0]) {
    super(given);
    const { method, headers, batchFormat, scope } = this.options;
    if (!isToken(method)) throw new OptionError('method', `must be an HTTP method such as POST, not "${method}"`);
    const contentType = headers.findLast(({ name }) => name.toLowerCase() === 'content-type')?.value;
    this.#format = batchFormat ?? batchFormatFor(contentType ?? this.layout.contentType, this.layout);
    this.#headers = new RequestHeaders(headers, scope);
    this.#client = createClient(this.options, {
      method,
      headers: { 'content-type': contentTypeFor(this.#format, this.layout), ...this.#headers.fixed },
      bodyTimeout: BODY_TIMEOUT,
    });
    if (this.#format === 'single') this.overrideBatching({ batchSize: 1 });
  }

  /** Reads the key stores, so that a bad one is an error of the configuration. */
  override start(): void {
    this.#client.open();
  }

  /** Makes one request of the batch. */
  protected async send(batch: readonly Entry[], signal: AbortSignal): Promise<void> {
    const records = batch.map(({ record }) => record);
    const body = toBuffer(BODIES[this.#format](records, this.layout));
    const answer = await this.#client.send(body, signal, this.#headers.for(batch[0]!.variant));
    if (!answer.ok) throw answer.toError();
    checkBulkAnswer(answer, records.length);
  }

  /** Closes the connection. */
  protected override close(): void {
    this.#client.close();
  }

  /** The layout's bytes, with the headers that the event calls for. */
  protected override toItem(event: LogEvent): Entry {
    return { record: encodeEvent(this.layout, event), variant: this.#headers.variantOf(event) };
  }

  /** Only a subclass's `toItem` may keep the event. */
  protected override keepsEvents(): boolean {
    return this.toItem !== HttpAppender.prototype.toItem;
  }

  /** The bytes that the entry holds in memory. */
  protected override sizeOf(entry: Entry): number {
    return sizeOfEntry(entry);
  }

  /** Events share a request if they have the same headers. */
  protected override belongTogether(first: Entry, next: Entry): boolean {
    return first.variant === next.variant;
  }

  /** JSON lines. */
  protected override createDefaultLayout(): Layout {
    return new JsonLinesLayout();
  }
}
