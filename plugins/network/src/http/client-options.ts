import {
  HttpClient,
  type HttpSettings,
  option,
  OptionError,
  type OptionValues,
  propertyOptions,
  scopeOption,
} from 'logwright';
import { toOctets } from '../octets';
import { sslOption, tlsSettingsOf } from '../tls/ssl-options';

/** The options of every appender that sends over HTTP. */
export const clientOptions = {
  url: option.string({
    required: true,
    secret: true,
    description: 'Where to send. A user and a password in it are sent as basic authentication.',
  }),
  headers: option.groups('Property', propertyOptions, { description: 'A header of each request.' }),
  compression: option.choice(['none', 'gzip'], { default: 'none', description: 'How requests are compressed.' }),
  proxy: option.string({
    description: 'The URL of a proxy, or none. The default follows HTTP_PROXY, HTTPS_PROXY and NO_PROXY.',
  }),
  connectTimeoutMillis: option.duration({
    default: 0,
    description: 'How long connecting may take; 0 leaves it to sendTimeout.',
  }),
  readTimeoutMillis: option.duration({
    default: 0,
    description: 'How long the answer may take, once connected; 0 leaves it to sendTimeout.',
  }),
  ssl: sslOption,
  verifyHostname: option.boolean({
    default: true,
    description: "Whether the certificate must name the server's host.",
  }),
  scope: scopeOption,
};

/** The options of an appender for a log store: those of its client, and a login. */
export const storeOptions = {
  ...clientOptions,
  url: option.string({ required: true, secret: true, description: "The server's base URL." }),
  username: option.string({ description: 'The user, for basic authentication.' }),
  password: option.string({ secret: true, description: "The user's password or token." }),
};

/** The Authorization header for `username` and `password`, if they are given. */
export function loginHeader({ username, password }: OptionValues<typeof storeOptions>): Record<string, string> {
  if (!username && !password) return {};
  if (!username) throw new OptionError('password', 'needs a username');
  return { authorization: `Basic ${btoa(toOctets(`${username}:${password ?? ''}`))}` };
}

/** Checks the options, and makes a client that has opened nothing. `own` is what the appender decides by itself. */
export function createClient(given: OptionValues<typeof clientOptions>, own: Partial<HttpSettings>): HttpClient {
  const { url, compression, proxy, ssl, verifyHostname, scope } = given;
  if (ssl && /^\s*http:/i.test(url)) throw new OptionError('Ssl', 'needs an https: URL');
  const client = new HttpClient({
    url,
    compression,
    proxy,
    tls: tlsSettingsOf(ssl, verifyHostname),
    connectTimeout: given.connectTimeoutMillis,
    readTimeout: given.readTimeoutMillis,
    ...own,
  });
  if (url.includes('${')) scope.warn('a lookup in url has no value, and stays as it is', 'url');
  return client;
}
