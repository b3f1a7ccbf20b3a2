import {
  Appender,
  BatchingAppender,
  JsonLinesLayout,
  Layout,
  type LogEvent,
  option,
  OptionError,
  plugin,
  propertyOptions,
  scopeOption,
} from 'logwright';
import { encodeEvent, type Octets, toBuffer } from '../octets';
import { loadTls } from '../tls/load-tls';
import { checkSsl, sslOption } from '../tls/ssl-options';
import { concealHeader, concealUrl, takeBasicAuthorization } from './credentials';
import { HttpClient } from './http-client';
import { BATCH_FORMATS, type BatchFormat, batchFormatFor, BODIES } from './request-body';
import { isToken, RequestHeaders } from './request-headers';

const httpAppenderOptions = {
  layout: option.element(Layout, { description: 'How events become text. The default is JsonLinesLayout.' }),
  url: option.string({
    required: true,
    secret: true,
    description: 'Where to send. A user and a password in it are sent as basic authentication.',
  }),
  method: option.string({ default: 'POST', description: 'The HTTP method.' }),
  headers: option.groups('Property', propertyOptions, { description: 'A header of each request.' }),
  batchFormat: option.choice(BATCH_FORMATS, {
    description: 'A line for each event, a JSON array, or a request for each. The default suits the content type.',
  }),
  connectTimeoutMillis: option.duration({
    default: 0,
    description: 'How long connecting may take; 0 leaves it to sendTimeout.',
  }),
  readTimeoutMillis: option.duration({
    default: 0,
    description: 'How long the answer may take, once connected; 0 leaves it to sendTimeout.',
  }),
  ssl: sslOption,
  verifyHostname: option.boolean({
    default: true,
    description: "Whether the certificate must name the server's host.",
  }),
  scope: scopeOption,
};

interface Entry {
  readonly record: Octets;
  /** The values of the headers that depend on the event. */
  readonly variant: string;
}

/** The memory that an entry takes beyond its text, which matters when records are tiny. */
const ENTRY_OVERHEAD = 48;

function parseUrl(text: string): URL {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  if (url?.protocol !== 'http:' && url?.protocol !== 'https:') {
    throw new OptionError('url', 'must be an http: or https: URL');
  }
  concealUrl(url);
  return url;
}

@plugin({
  name: 'Http',
  category: Appender.CATEGORY,
  options: httpAppenderOptions,
  description: 'Sends batches of events over HTTP or HTTPS.',
})
export class HttpAppender extends BatchingAppender<typeof httpAppenderOptions, Entry> {
  readonly #url = parseUrl(this.options.url);
  readonly #headers: RequestHeaders;
  readonly #format: BatchFormat;
  #client: HttpClient | undefined;

  constructor(given: ConstructorParameters<typeof BatchingAppender<typeof httpAppenderOptions, Entry>>[0]) {
    super(given);
    const { url, method, headers, batchFormat, ssl, scope } = this.options;
    const authorization = takeBasicAuthorization(this.#url);
    if (authorization) concealHeader('authorization', authorization);
    const defaults = { 'content-type': this.layout.contentType, ...(authorization && { authorization }) };
    this.#headers = new RequestHeaders(defaults, headers, scope);
    if (!isToken(method)) throw new OptionError('method', `must be an HTTP method such as POST, not "${method}"`);
    if (ssl && this.#url.protocol === 'http:') throw new OptionError('Ssl', 'needs an https: URL');
    if (url.includes('${')) scope.warn('a lookup in url has no value, and stays as it is', 'url');
    checkSsl(ssl);
    const contentType = headers.findLast(({ name }) => name.toLowerCase() === 'content-type')?.value;
    this.#format = batchFormat ?? batchFormatFor(contentType ?? this.layout.contentType, this.layout);
    if (this.#format === 'single') this.overrideBatching({ batchSize: 1 });
  }

  /** Reads the key stores, so that a bad one is an error of the configuration. */
  override start(): void {
    this.#client ??= this.#createClient();
  }

  protected send(batch: readonly Entry[], signal: AbortSignal): Promise<void> {
    const records = batch.map(({ record }) => record);
    const body = toBuffer(BODIES[this.#format](records, this.layout));
    return (this.#client ??= this.#createClient()).send(body, this.#headers.for(batch[0]!.variant), signal);
  }

  protected override close(): void {
    this.#client?.close();
  }

  protected override toItem(event: LogEvent): Entry {
    return { record: encodeEvent(this.layout, event), variant: this.#headers.variantOf(event) };
  }

  protected override sizeOf({ record, variant }: Entry): number {
    return ENTRY_OVERHEAD + record.length + variant.length;
  }

  protected override belongTogether(first: Entry, next: Entry): boolean {
    return first.variant === next.variant;
  }

  protected override createDefaultLayout(): Layout {
    return new JsonLinesLayout();
  }

  #createClient(): HttpClient {
    const { method, ssl, verifyHostname, connectTimeoutMillis, readTimeoutMillis } = this.options;
    return new HttpClient({
      url: this.#url,
      method,
      tls: this.#url.protocol === 'https:' ? loadTls(ssl, verifyHostname) : undefined,
      connectTimeout: connectTimeoutMillis,
      readTimeout: readTimeoutMillis,
    });
  }
}
