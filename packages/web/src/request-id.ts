import type { IncomingMessage } from 'node:http';
import { type Kinds, ofType } from './check-options';

/** How a request gets its id. */
export interface RequestIdOptions {
  /** The header that brings an id and that echoes it; false for neither. The default is `x-request-id`. */
  readonly requestIdHeader?: string | false;
  /** If false, an incoming id is never used. */
  readonly trustRequestId?: boolean;
  /** Makes the id of a request that brings no acceptable one. */
  generateRequestId?(request: IncomingMessage): string;
}

/** Room for UUIDs, base64, `traceparent` and load balancers' ids, but for no space, quote, brace or control character. */
const ACCEPTABLE_ID = /^[\w.:;=+/@|-]{1,128}$/;
const HEADER_NAME = /^[\w!#$%&'*+.^`|~-]+$/;

/** @internal */
export const REQUEST_ID_OPTIONS: Kinds<RequestIdOptions> = {
  requestIdHeader: {
    description: 'the name of a header or false',
    holds: (value) => value === false || (typeof value === 'string' && HEADER_NAME.test(value)),
  },
  trustRequestId: ofType('boolean'),
  generateRequestId: ofType('function'),
};

/** Where a request's id comes from and where it is echoed. */
export class RequestIds {
  readonly header: string | undefined;
  readonly #options: RequestIdOptions;

  constructor(options: RequestIdOptions) {
    const { requestIdHeader: header = 'x-request-id' } = options;
    this.header = header === false ? undefined : header.toLowerCase();
    this.#options = options;
  }

  /** The incoming id if it is acceptable, or else a new one. */
  idOf(request: IncomingMessage, generateByDefault: (request: IncomingMessage) => string): string {
    const given = this.header && this.#options.trustRequestId !== false ? request.headers[this.header] : undefined;
    if (typeof given === 'string' && ACCEPTABLE_ID.test(given)) return given;
    return this.#options.generateRequestId?.(request) ?? generateByDefault(request);
  }
}
