import {
  Appender,
  BatchingAppender,
  DeliveryError,
  type HttpAnswer,
  type HttpClient,
  JsonTemplateLayout,
  Layout,
  type LogEvent,
  option,
  OptionError,
  type OptionValues,
  plugin,
  StatusLogger,
} from 'logwright';
import { createClient, loginHeader, storeOptions } from '../http/client-options';
import { type Entry, sizeOfEntry } from '../http/entry';
import { RequestHeaders } from '../http/request-headers';
import { toBuffer, toOctets } from '../octets';
import { bulkError, describeError, readBulkItems, verdictOn } from './bulk-answer';
import { documentOf } from './document';
import { compileIndexName } from './index-name';

/** The options of `ElasticsearchAppender`. */
const elasticsearchAppenderOptions = {
  layout: option.element(Layout, { description: 'How events become documents. The default is ECS.' }),
  ...storeOptions,
  index: option.string({
    default: 'logs-generic-default',
    perEvent: true,
    aliases: ['dataStream'],
    description: 'The index, alias or data stream. It may end in lookups, such as $${date:yyyy.MM.dd}.',
  }),
  pipeline: option.string({ description: 'The ingest pipeline to run documents through.' }),
  apiKey: option.string({ secret: true, description: 'An API key, encoded or as id:key.' }),
};

/** A queued document, with its action. */
interface Document extends Entry {
  /** Whether a request has carried it, so that the server may have it whatever it answered. */
  wasSent: boolean;
  /** How often the server has answered 500 for it. */
  serverErrors: number;
}

const MAX_SERVER_ERRORS = 3;
/** The answer has a few hundred bytes for each event, and all of it has to be read. */
const MAX_ANSWER_SIZE = 64 * 1024 * 1024;

function authorizationOf(given: OptionValues<typeof elasticsearchAppenderOptions>): Record<string, string> {
  const key = given.apiKey?.trim();
  if (!key) return loginHeader(given);
  if (given.username || given.password)
    throw new OptionError('apiKey', 'cannot be combined with a username or password');
  if (/[^\x21-\x7e]/.test(key)) throw new OptionError('apiKey', 'must be the key alone, with no space in it');
  if (!key.includes(':')) return { authorization: `ApiKey ${key}` };
  // The server may quote the secret half of id:key by itself.
  StatusLogger.conceal(key.slice(key.indexOf(':') + 1));
  return { authorization: `ApiKey ${btoa(key)}` };
}

function reasonOf(answer: HttpAnswer): string | undefined {
  try {
    return describeError((JSON.parse(answer.text()) as { error?: unknown }).error);
  } catch {
    return undefined;
  }
}

/** Sends events to Elasticsearch or OpenSearch by the bulk API. */
@plugin({
  name: 'Elasticsearch',
  aliases: ['OpenSearch'],
  category: Appender.CATEGORY,
  options: elasticsearchAppenderOptions,
  description: 'Sends events to an index or a data stream of Elasticsearch or OpenSearch, by the bulk API.',
})
export class ElasticsearchAppender extends BatchingAppender<typeof elasticsearchAppenderOptions, Document> {
  readonly #headers = new RequestHeaders(this.options.headers, this.options.scope);
  readonly #indexOf = compileIndexName(this.options.index, this.options.scope);
  readonly #pipeline = this.options.pipeline || undefined;
  readonly #client: HttpClient = createClient(this.options, {
    path: '/_bulk',
    headers: { 'content-type': 'application/x-ndjson', ...authorizationOf(this.options), ...this.#headers.fixed },
    maxAnswerSize: MAX_ANSWER_SIZE,
  });
  #idPrefix: string | undefined;
  #count = 0;

  /** Reads the key stores, so that a bad one is an error of the configuration. */
  override start(): void {
    this.#client.open();
  }

  /** Makes one bulk request, and judges each document by its own answer. */
  protected async send(batch: readonly Document[], signal: AbortSignal): Promise<void> {
    const wereSent = batch.map(({ wasSent }) => wasSent);
    for (const document of batch) document.wasSent = true;
    const body = toBuffer(batch.map(({ record }) => record).join(''));
    const answer = await this.#client.send(body, signal, this.#headers.for(batch[0]!.variant));
    if (!answer.ok) throw answer.toError({ reason: reasonOf(answer) });
    const items = readBulkItems(answer);
    if (items?.length !== batch.length) {
      if (answer.bodyState === 'broken') throw new DeliveryError(`the answer of ${answer.host} broke off`);
      throw answer.toError({ reason: 'that is no answer of the bulk API to these documents; is url right?' });
    }
    const verdicts = items.map((item, at) => {
      // Only this appender makes such ids, so a conflict means that an earlier attempt stored the document.
      if (item.status === 409 && wereSent[at]) return 'written';
      return verdictOn(item, item.status === 500 && ++batch[at]!.serverErrors < MAX_SERVER_ERRORS);
    });
    if (verdicts.some((verdict) => verdict !== 'written')) throw bulkError(answer, items, verdicts);
  }

  /** Closes the connection. */
  protected override close(): void {
    this.#client.close();
  }

  /** A `create` action with an id of its own, so that sending it twice makes one document. */
  protected override toItem(event: LogEvent): Document {
    const create = { _index: this.#indexOf(event), _id: this.#nextId(), pipeline: this.#pipeline };
    const record = toOctets(`${JSON.stringify({ create })}\n${documentOf(this.layout.format(event), event)}\n`);
    return { record, variant: this.#headers.variantOf(event), wasSent: false, serverErrors: 0 };
  }

  /** Only a subclass's `toItem` may keep the event. */
  protected override keepsEvents(): boolean {
    return this.toItem !== ElasticsearchAppender.prototype.toItem;
  }

  /** The bytes that the document holds in memory. */
  protected override sizeOf(document: Document): number {
    return sizeOfEntry(document);
  }

  /** Events share a request if they have the same headers. */
  protected override belongTogether(first: Document, next: Document): boolean {
    return first.variant === next.variant;
  }

  /** The Elastic Common Schema. */
  protected override createDefaultLayout(): Layout {
    return new JsonTemplateLayout();
  }

  /** Ids that share a prefix and count up cost the server far less to look up than random ones. */
  #nextId(): string {
    // Not in the constructor: a Worker has no random numbers before its first request.
    this.#idPrefix ??= btoa(String.fromCharCode(...crypto.getRandomValues(new Uint8Array(12))))
      .replaceAll('+', '-')
      .replaceAll('/', '_');
    return this.#idPrefix + (this.#count++).toString(36).padStart(8, '0');
  }
}
