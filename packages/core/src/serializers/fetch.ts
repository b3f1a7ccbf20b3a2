import { order } from '../registry/order';
import { plugin } from '../registry/plugin-registry';
import { tagOf } from '../values/kinds';
import { BUILT_IN_ORDER, Serializer } from './serializer';
import { type Foreign, shortHeaders, shortText } from './short-forms';

/** The types of `fetch`, whoever implements it, and URLs. A body is a stream, which logging must not consume. */
@plugin({
  name: 'FetchSerializer',
  category: Serializer.CATEGORY,
  description: "Logs fetch's Request and Response as their method, URL, status and headers, and a URL as its text.",
})
@order(BUILT_IN_ORDER)
export class FetchSerializer extends Serializer {
  serialize(value: Foreign): unknown {
    // The second is what `url.parse` returns.
    if (tagOf(value) === 'URL' || ('slashes' in value && 'href' in value)) return value.href;
    if (!('bodyUsed' in value && 'headers' in value)) return undefined;
    const [url, headers] = [shortText(value.url), shortHeaders(value.headers)];
    return 'status' in value ? { status: value.status, url, headers } : { method: value.method, url, headers };
  }
}
