import { Credentials } from './credentials';

/** A path and a query in which nothing is escaped or nested, so that only the names of the parameters matter. */
const SIMPLE_URL = /^[\w/.~:-]*\?(?:[\w.[\]-]+=[\w.,+-]*(?:&|$))+$/;
const MAX_NAMES = 1000;

/** Remembers which parameters are harmless, because Fastify logs a URL for each request and a full search is slow. */
export class RequestCredentials extends Credentials {
  readonly #harmless = new Set<string>();

  override maskUrls(text: string): string {
    if (!text.includes('=') && !text.includes('@')) return text;
    return SIMPLE_URL.test(text) && this.#hasOnlyHarmless(text) ? text : super.maskUrls(text);
  }

  #hasOnlyHarmless(url: string): boolean {
    for (let from = url.indexOf('?') + 1; from > 0 && from < url.length; from = url.indexOf('&', from) + 1) {
      const name = url.slice(from, url.indexOf('=', from));
      if (this.#harmless.has(name)) continue;
      const probe = `?${name}=x`;
      if (name.length > 64 || super.maskUrls(probe) !== probe) return false;
      if (this.#harmless.size >= MAX_NAMES) this.#harmless.clear();
      this.#harmless.add(name);
    }
    return true;
  }
}
