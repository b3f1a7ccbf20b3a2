import { BaseHttpClient } from '../../http/base-http-client';
import { FetchConnection } from '../../http/fetch-connection';
import type { HttpSettings } from '../../http/settings';
import { isEdgeHost } from '../../system/edge';
import { NodeConnection } from './node-connection';

/**
 * Sends an appender's batches to one URL, by `fetch` on the web. It follows no redirect, keeps no process alive, and
 * keeps credentials out of status messages. It never tries again: that is `BatchingAppender`'s job.
 */
export class HttpClient extends BaseHttpClient {
  /** Checks the settings and opens nothing. Call it in the appender's constructor. */
  constructor(settings: HttpSettings) {
    // workerd may have Node's modules, but its node:http is only `fetch` again, with no sockets.
    super(settings, (url) => (isEdgeHost() ? new FetchConnection(url, settings) : new NodeConnection(url, settings)));
  }
}
