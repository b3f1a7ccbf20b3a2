import {
  Appender,
  BatchingAppender,
  JsonLinesLayout,
  type Layout,
  type LogEvent,
  OptionError,
  type OptionSchema,
  plugin,
  StatusLogger,
  TlsLoader,
} from 'logwright';
import { DEFAULT_PORT, SPEAKS_SYSLOG } from '../hidden-members';
import { GelfLayout } from '../layouts/gelf-layout';
import { SyslogRecordLayout } from '../layouts/syslog-record-layout';
import { encodeEvent, encodeText, type Octets, toBuffer, withoutLineEnding } from '../octets';
import { tlsSettingsOf } from '../tls/ssl-options';
import { cutRecord } from './cut-record';
import { DatagramTransport } from './datagram-transport';
import { type Framing, FRAMINGS, framesItself, usualFraming } from './framing';
import { GelfDatagrams } from './gelf-datagrams';
import { socketOptions } from './socket-options';
import { StreamTransport } from './stream-transport';
import type { Transport } from './transport';

const MAX_DATAGRAM_SIZE = 65_507;
const TLS_PORT = 6514;
const TCP_PORT = 4560;

/** Sends events over TCP, TLS or UDP. */
@plugin({
  name: 'Socket',
  category: Appender.CATEGORY,
  options: socketOptions,
  description: 'Sends events over TCP, TLS or UDP.',
})
export class SocketAppender<Own extends OptionSchema = typeof socketOptions> extends BatchingAppender<
  typeof socketOptions & Own
> {
  readonly #isUdp = this.options.protocol === 'UDP';
  readonly #isSecure = !this.#isUdp && (this.options.protocol !== 'TCP' || this.options.ssl !== undefined);
  readonly #gelf = this.#isUdp && this.layout instanceof GelfLayout ? new GelfDatagrams(this.layout) : undefined;
  readonly #tls: TlsLoader | undefined;
  readonly #port: number;
  readonly #framing: Framing;
  readonly #maxRecordSize: number;
  #transport: Transport | undefined;
  #hasTruncated = false;

  constructor(options: ConstructorParameters<typeof BatchingAppender<typeof socketOptions & NoInfer<Own>>>[0]) {
    super(options);
    const { host, port, ssl, reconnectionDelayMillis, immediateFlush, maxRecordSize = Infinity, scope } = this.options;
    if (!/^[^\s/@]+$/.test(host.trim())) throw new OptionError('host', 'must be a name or an address, and no URL');
    if (this.#isUdp && ssl) throw new OptionError('Ssl', 'cannot be used with UDP, which would not be encrypted');
    this.#tls = this.#isSecure ? new TlsLoader(tlsSettingsOf(ssl)) : undefined;
    this.#port = port ?? (this.#isSecure ? TLS_PORT : this[DEFAULT_PORT](this.#isUdp));
    this.#framing = this.#chooseFraming();
    this.#maxRecordSize = Math.min(maxRecordSize, this.#isUdp ? (this.#gelf?.maxSize ?? MAX_DATAGRAM_SIZE) : Infinity);
    if (reconnectionDelayMillis < 0) scope.warn('it always reconnects, whatever the delay', 'reconnectionDelayMillis');
    if (reconnectionDelayMillis > 0) this.overrideBatching({ maxRetryDelay: reconnectionDelayMillis });
    if (immediateFlush) this.overrideBatching({ batchDelay: 0 });
  }

  /** Reads the key stores, so that a bad one is an error of the configuration. */
  override start(): void {
    this.#transport ??= this.#createTransport();
  }

  override flush(): void | Promise<void> {
    return Promise.resolve(super.flush()).then(() => this.#transport?.verify());
  }

  protected send(batch: readonly Octets[], signal: AbortSignal): void | Promise<void> {
    return (this.#transport ??= this.#createTransport()).send(batch, signal);
  }

  protected override close(): void | Promise<void> {
    return this.#transport?.close();
  }

  protected override toItem(event: LogEvent): Octets {
    const text = encodeEvent(this.layout, event);
    const framed = this.#frame(text);
    const record = this.#gelf?.compress(framed) ?? framed;
    return record.length <= this.#maxRecordSize ? record : this.#shorten(text);
  }

  /** Only a subclass's `toItem` may keep the event. */
  protected override keepsEvents(): boolean {
    return this.toItem !== SocketAppender.prototype.toItem;
  }

  protected override sizeOf(record: Octets): number {
    return record.length;
  }

  protected override failsFast(): boolean {
    return this.options.immediateFail && super.failsFast();
  }

  protected override createDefaultLayout(): Layout {
    return new JsonLinesLayout();
  }

  /** @internal */
  protected [DEFAULT_PORT](isUdp: boolean): number {
    if (isUdp) throw new OptionError('port', 'is required with UDP');
    return TCP_PORT;
  }

  /** @internal */
  protected [SPEAKS_SYSLOG](): boolean {
    return this.layout instanceof SyslogRecordLayout;
  }

  #frame(text: Octets): Octets {
    return FRAMINGS[this.#framing](text);
  }

  #chooseFraming(): Framing {
    const { framing } = this.options;
    if (framesItself(this.layout)) {
      if (framing && framing !== 'none')
        throw new OptionError('framing', 'must be none: the layout frames its records');
      return 'none';
    }
    if (framing || this.#isUdp) return framing ?? 'none';
    return usualFraming(this.layout, this.#isSecure) ?? (this[SPEAKS_SYSLOG]() ? 'newline' : 'none');
  }

  #shorten(text: Octets): Octets {
    const limit = this.#maxRecordSize;
    const cut = this[SPEAKS_SYSLOG]() ? this.#cut(text) : undefined;
    if (cut === undefined) throw new Error(`a record is larger than ${limit} bytes`);
    if (!this.#hasTruncated) StatusLogger.warn(`Appender "${this.name}" cuts records that exceed ${limit} bytes`);
    this.#hasTruncated = true;
    return cut;
  }

  /** The line ending and the count of octets that the layout gave the record are put back after the cut. */
  #cut(text: Octets): Octets | undefined {
    const count = framesItself(this.layout) ? /^\d+ /.exec(text)?.[0] : '';
    if (count === undefined) return undefined;
    const record = withoutLineEnding(text);
    const ending = text.slice(record.length);
    return cutRecord(record.slice(count.length), this.#maxRecordSize, (cut) =>
      this.#frame(`${count && `${cut.length + ending.length} `}${cut}${ending}`),
    );
  }

  #createTransport(): Transport {
    const { host, socketOptions: tcp, connectTimeoutMillis } = this.options;
    const { layout } = this;
    const onLoss = (count: number, reason: string): void => this.reportLoss(count, reason);
    const peer = { host: host.trim().replace(/^\[(.*)\]$/, '$1'), port: this.#port, onLoss };
    if (this.#isUdp) return new DatagramTransport(peer, (record) => this.#gelf?.split(record) ?? [toBuffer(record)]);
    const encode = (text: string): Octets => text && this.#frame(encodeText(layout, text));
    return new StreamTransport({
      ...peer,
      tls: this.#tls?.load(),
      connectTimeout: connectTimeoutMillis,
      keepAlive: tcp?.keepAlive ?? true,
      noDelay: tcp?.tcpNoDelay ?? true,
      header: () => encode(layout.getHeader()),
      footer: () => encode(layout.getFooter()),
    });
  }
}
