import { OptionError, type OptionValues, type TlsSettings } from 'logwright';
import { type Environment, exporterVariables } from './environment';
import type { otlpAppenderOptions } from './options';

type Options = OptionValues<typeof otlpAppenderOptions>;

/** Where requests go, and with what credentials. */
export interface Destination {
  readonly url: URL;
  /** By names in lower case. */
  readonly headers: Readonly<Record<string, string>>;
  readonly proxy: string | undefined;
  readonly tls: TlsSettings;
}

const DEFAULT_ENDPOINT = 'http://localhost:4318';

function parseUrl(text: string, origin: string): URL {
  // In a browser, a path is one on the page's own site.
  const page = text.startsWith('/') ? (globalThis as { location?: { href: string } }).location?.href : undefined;
  const url = URL.canParse(text, page) ? new URL(text, page) : undefined;
  if (url?.protocol !== 'http:' && url?.protocol !== 'https:') {
    throw new OptionError('endpoint', `${origin}must be a URL that starts with http:// or https://`);
  }
  return url;
}

function withLogsPath(base: URL): URL {
  base.pathname = `${base.pathname.replace(/\/$/, '')}/v1/logs`;
  return base;
}

function urlOf({ endpoint }: Options, environment: Environment): URL {
  if (endpoint?.trim()) {
    const url = parseUrl(endpoint.trim(), '');
    return url.pathname === '/' ? withLogsPath(url) : url;
  }
  const [forLogs, forAll] = exporterVariables('ENDPOINT') as [string, string];
  const exact = environment.string([forLogs]);
  if (exact) return parseUrl(exact, `from ${forLogs} `);
  return withLogsPath(parseUrl(environment.string([forAll]) ?? DEFAULT_ENDPOINT, `from ${forAll} `));
}

function headersOf(given: Options['headers'], environment: Environment): Record<string, string> {
  const check = (origin: string, [name, text]: readonly [string, string]): [string, string] => {
    const value = text.trim();
    // A bad name is not quoted: it is most often a whole "Name: secret".
    if (!/^[\w!#$%&'*+.^`|~-]+$/.test(name))
      throw new OptionError('headers', `${origin}has a name that HTTP does not allow`);
    if (/[^\t\x20-\x7e\x80-\xff]/.test(value)) {
      throw new OptionError('headers', `${origin}has a value for ${name} with a character that HTTP does not allow`);
    }
    return [name.toLowerCase(), value];
  };
  const inVariable = (variable: string): [string, string][] =>
    environment.pairs([variable]).map((header) => check(`from ${variable} `, header));
  return Object.fromEntries([
    // Unlike other settings, the headers for logs add to the general ones.
    ...exporterVariables('HEADERS').reverse().flatMap(inVariable),
    ...given.map(({ name, value }) => check('', [name.trim(), value])),
  ]);
}

function tlsOf(given: Options, environment: Environment, url: URL): TlsSettings {
  if (url.protocol !== 'https:') {
    const unused = (['certificate', 'clientCertificate', 'clientKey'] as const).find((name) => given[name]);
    if (unused) given.scope.warn(`${unused} is ignored: the endpoint is not https`, unused);
    return {};
  }
  const ca = given.certificate ?? environment.string(exporterVariables('CERTIFICATE'));
  const cert = given.clientCertificate ?? environment.string(exporterVariables('CLIENT_CERTIFICATE'));
  const key = given.clientKey ?? environment.string(exporterVariables('CLIENT_KEY'));
  if (cert && !key) throw new OptionError('clientCertificate', 'needs clientKey, or OTEL_EXPORTER_OTLP_CLIENT_KEY');
  if (key && !cert)
    throw new OptionError('clientKey', 'needs clientCertificate, or OTEL_EXPORTER_OTLP_CLIENT_CERTIFICATE');
  return {
    trustStore: ca ? { location: ca } : undefined,
    keyStore: cert ? { location: cert, keyLocation: key } : undefined,
  };
}

export function destinationOf(given: Options, environment: Environment): Destination {
  const url = urlOf(given, environment);
  const headers = headersOf(given.headers, environment);
  return { url, headers, proxy: given.proxy, tls: tlsOf(given, environment, url) };
}
