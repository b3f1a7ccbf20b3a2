import { concealUrl } from '../../http/secrets';
import { OptionError } from '../../registry/resolve-options';
import { StatusLogger } from '../../status/status-logger';

/** A URL's host as a socket takes it: an IPv6 address has no brackets. */
export function hostOf(url: URL): string {
  return url.hostname.replace(/^\[|\]$/g, '');
}

/** The port that a URL names or implies. */
export function portOf(url: URL): number {
  return Number(url.port) || (url.protocol === 'https:' ? 443 : 80);
}

/** Whether `host` is the address `range`, or lies in it if it is a block such as 10.0.0.0/8. */
function isInRange(host: string, range: string): boolean {
  const { BlockList, isIP } = process.getBuiltinModule('node:net');
  const [address = '', bits] = range.split('/');
  const version = isIP(address);
  if (version === 0 || version !== isIP(host)) return false;
  const [family, allBits] = version === 4 ? (['ipv4', 32] as const) : (['ipv6', 128] as const);
  if (bits !== undefined && !(/^\d+$/.test(bits) && Number(bits) <= allBits)) return false;
  const block = new BlockList();
  block.addSubnet(address, Number(bits ?? allBits), family);
  return block.check(host, family);
}

/** Whether an entry of NO_PROXY covers `url`. A name covers its subdomains, with or without a leading dot. */
function covers(entry: string, url: URL): boolean {
  if (entry === '*') return true;
  const [, name = entry, port] = /^\[(.*)\](?::(\d+))?$/.exec(entry) ?? /^([^:]*):(\d+)$/.exec(entry) ?? [];
  if (port !== undefined && Number(port) !== portOf(url)) return false;
  const host = hostOf(url).replace(/\.$/, '');
  if (/^[\d.]+$|:/.test(host)) return isInRange(host, name);
  const domain = name.replace(/^\*?\.|\.$/g, '');
  return host === domain || host.endsWith(`.${domain}`);
}

function parseProxy(text: string): URL | undefined {
  const withScheme = text.includes('://') ? text : `http://${text}`;
  const proxy = URL.canParse(withScheme) ? new URL(withScheme) : undefined;
  if (proxy?.protocol !== 'http:' && proxy?.protocol !== 'https:') return undefined;
  concealUrl(proxy);
  return proxy;
}

/** The proxy for `url`: the `chosen` one, or else that of the variables, of which the lower-case form wins. */
export function proxyFor(url: URL, chosen: string | undefined, variables = process.env): URL | undefined {
  if (chosen === 'none') return undefined;
  if (chosen) {
    // Only in a whole URL is a password recognised, and masked where the configuration is shown.
    const proxy = chosen.includes('://') ? parseProxy(chosen) : undefined;
    if (!proxy) throw new OptionError('proxy', 'must be an http: or https: URL, or none');
    return proxy;
  }
  const firstSet = (name: string): string | undefined =>
    [name, name.toUpperCase()].find((each) => variables[each]?.trim());
  const name = firstSet(`${url.protocol.slice(0, -1)}_proxy`);
  if (!name) return undefined;
  const exceptions = variables[firstSet('no_proxy') ?? '']?.toLowerCase().match(/[^\s,]+/g) ?? [];
  if (exceptions.some((entry) => covers(entry, url))) return undefined;
  const proxy = parseProxy(variables[name]!.trim());
  if (!proxy) StatusLogger.warn(`${name} is ignored for ${url.host}: it must be an http: or https: URL`);
  return proxy;
}
