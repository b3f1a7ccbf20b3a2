import { lazy } from '#lazy';
import { BaseHttpClient } from '../../http/base-http-client';
import type { HttpSettings } from '../../http/settings';
import { isEdgeHost } from '../../system/edge';

/**
 * Sends an appender's batches to one URL, by `fetch` on the web. It follows no redirect, keeps no process alive, and
 * keeps credentials out of status messages. It never tries again: that is `BatchingAppender`'s job.
 */
export class HttpClient extends BaseHttpClient {
  /** Checks the settings and opens nothing. Call it in the appender's constructor. */
  constructor(settings: HttpSettings) {
    // workerd may have Node's modules, but its node:http is only `fetch` again, with no sockets.
    super(settings, (url) =>
      isEdgeHost() ? new lazy.http.FetchConnection(url, settings) : new lazy.nodeHttp.NodeConnection(url, settings),
    );
  }
}
