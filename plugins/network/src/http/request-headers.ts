import { type ConfigurationScope, type LogEvent, OptionError } from 'logwright';
import { toOctets } from '../octets';

type Headers = Readonly<Record<string, string>>;

const TOKEN = /^[\w!#$%&'*+.^`|~-]+$/;
const SET_BY_THE_CLIENT = /^(content-length|transfer-encoding)$/i;

/** Whether HTTP allows `text` as a method or as the name of a header. */
export function isToken(text: string): boolean {
  return TOKEN.test(text);
}

/** Replaces control characters, so that event data cannot end the header. Text beyond ASCII is sent as UTF-8 bytes. */
function toHeaderValue(text: string): string {
  return toOctets(text.replace(/[\x00-\x1f\x7f]+/g, ' ').trim());
}

/** The headers that `<Property>` elements give. Their values may differ from one event to the next. */
export class RequestHeaders {
  /** Those that are the same in every request, by names in lower case. */
  readonly fixed: Record<string, string> = {};
  readonly #varying: { readonly name: string; readonly expand: (event: LogEvent) => string }[] = [];

  constructor(properties: readonly { readonly name: string; readonly value: string }[], scope: ConfigurationScope) {
    for (const { name, value } of properties) {
      // The name is not quoted, because a whole header may have been written there.
      if (!isToken(name)) throw new OptionError('Property', 'must have the name of a header, with no colon or space');
      if (SET_BY_THE_CLIENT.test(name))
        throw new OptionError('Property', `cannot set ${name}: it depends on the batch`);
      if (value.includes('${')) this.#varying.push({ name: name.toLowerCase(), expand: scope.compile(value) });
      else this.fixed[name.toLowerCase()] = toHeaderValue(value);
    }
  }

  /** The event's variant: the values of the headers that depend on it, a line each. Equal variants may share a request. */
  variantOf(event: LogEvent): string {
    return this.#varying.map(({ expand }) => toHeaderValue(expand(event))).join('\n');
  }

  /** The headers that a variant stands for. */
  for(variant: string): Headers {
    const values = variant.split('\n');
    return Object.fromEntries(this.#varying.map(({ name }, index) => [name, values[index]!]));
  }
}
