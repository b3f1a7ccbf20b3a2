import { tagOf } from '../values/kinds';
import { type Foreign, shortHeaders, shortText } from './short-forms';

/** The types of `fetch`, whoever implements it, and URLs. A body is a stream, which logging must not consume. */
export function describeFetchValue(value: Foreign): unknown {
  if (!('href' in value || 'bodyUsed' in value)) return undefined;
  // The second is what `url.parse` returns.
  if (tagOf(value) === 'URL' || ('slashes' in value && 'href' in value)) return value.href;
  if (!('bodyUsed' in value && 'headers' in value)) return undefined;
  const [url, headers] = [shortText(value.url), shortHeaders(value.headers)];
  return 'status' in value ? { status: value.status, url, headers } : { method: value.method, url, headers };
}
