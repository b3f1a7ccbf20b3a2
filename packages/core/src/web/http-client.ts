import { BaseHttpClient } from '../http/base-http-client';
import { FetchConnection } from '../http/fetch-connection';
import type { HttpSettings } from '../http/settings';

/** The web's `HttpClient`, which sends by `fetch`. */
export class HttpClient extends BaseHttpClient {
  constructor(settings: HttpSettings) {
    super(settings, (url) => new FetchConnection(url, settings));
  }
}
