import { DeliveryError, type HttpAnswer, HttpClient, StatusLogger } from 'logwright';
import { wellFormed } from './any-value';
import { type Bytes, type Encoding, toArray } from './encoding';
import { jsonEncoding } from './json-encoding';
import { protobufEncoding } from './protobuf-encoding';
import { untraced } from './registered-api';
import { type Settings, VERSION } from './settings';

/** A queued event. */
export interface EncodedRecord {
  /** The name of its scope. */
  readonly loggerName: string;
  /** The log record, in the protocol's encoding. */
  readonly bytes: Bytes;
}

export const ENCODINGS: Readonly<Record<Settings['protocol'], Encoding>> = {
  'http/json': jsonEncoding,
  'http/protobuf': protobufEncoding,
};

/** OTLP forbids trying again after any other status. */
const RETRYABLE = new Set([429, 502, 503, 504]);
const ADVICE_INTERVAL = 60_000;

/** Proxies answer with pages of their own, and some servers with nothing. */
function orNothing<Value>(read: () => Value): Value | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}

function withReason(summary: string, answer: HttpAnswer, message: string): string {
  return message ? `${summary}: ${answer.quote(message)}` : summary;
}

/** Sends batches by OTLP/HTTP, and turns each answer into what should become of the batch. */
export class Exporter {
  readonly #appenderName: string;
  readonly #resource: Settings['resource'];
  readonly #encoding: Encoding;
  readonly #client: HttpClient;
  #advisedAt = -Infinity;

  /** Opens nothing. */
  constructor(appenderName: string, { destination, protocol, compression, resource }: Settings) {
    const { url, headers, proxy, tls } = destination;
    this.#appenderName = appenderName;
    this.#resource = resource;
    this.#encoding = ENCODINGS[protocol];
    this.#client = new HttpClient({
      url: url.href,
      headers: {
        'user-agent': `logwright-OTLP-Exporter-JavaScript/${VERSION}`,
        ...headers,
        'content-type': this.#encoding.contentType,
      },
      compression,
      proxy,
      tls,
    });
  }

  /** Reads the certificates, and throws if it cannot. */
  open(): void {
    this.#client.open();
  }

  /** Throws unless the server accepts every record. */
  async export(batch: readonly EncodedRecord[], signal: AbortSignal): Promise<void> {
    const body = this.#encode(batch);
    const answer = await untraced(() => this.#client.send(body, signal));
    if (answer.ok) return this.#checkAccepted(answer, batch.length);
    const reason = orNothing(() => this.#encoding.failureMessage(answer.body)) || undefined;
    throw answer.toError({ reason, retry: RETRYABLE.has(answer.status) });
  }

  close(): void {
    this.#client.close();
  }

  #encode(batch: readonly EncodedRecord[]): Uint8Array {
    const scopes = new Map<string, Bytes[]>();
    for (const { loggerName, bytes } of batch) {
      // A scope must have a name.
      const name = wellFormed(loggerName) || 'root';
      if (scopes.has(name)) scopes.get(name)!.push(bytes);
      else scopes.set(name, [bytes]);
    }
    return toArray(this.#encoding.request(this.#resource, scopes));
  }

  #checkAccepted(answer: HttpAnswer, count: number): void {
    const { host, body, bodyState } = answer;
    if (bodyState === 'tooLong') {
      throw answer.toError({ reason: 'the answer is over 4 MiB, so what it accepted is unknown', retry: false });
    }
    const { rejected = 0, message = '' } = orNothing(() => this.#encoding.partialSuccess(body)) ?? {};
    if (rejected > 0) {
      // Which records were rejected is unknown. As none is sent again, only their number matters.
      const delivered = Math.max(0, count - rejected);
      throw new DeliveryError(withReason(`${host} rejected records`, answer, message), { retry: false, delivered });
    }
    if (message === '' || performance.now() - this.#advisedAt < ADVICE_INTERVAL) return;
    this.#advisedAt = performance.now();
    const summary = `Appender "${this.#appenderName}": ${host} accepted the records, with a warning`;
    StatusLogger.warn(withReason(summary, answer, message));
  }
}
