import { type AppenderCounters, withoutSecrets } from 'logwright';
import { Failure } from '../failure';
import { harmless, printJson, printLines, stylesFor, table } from '../output/terminal';

const TIMEOUT = 10_000;

interface Flags {
  readonly for?: string;
  readonly header?: readonly string[];
  readonly json?: boolean;
}

interface LoggerLevels {
  readonly configuredLevel?: string | null;
  readonly effectiveLevel: string;
  readonly override?: { readonly expiresAt: string | null };
}

interface Listing {
  readonly loggers: Readonly<Record<string, LoggerLevels>>;
  readonly appenders?: Readonly<Record<string, AppenderCounters>>;
}

/** A `levelsHandler`, or any endpoint of its shape. */
class Endpoint {
  readonly #url: URL;
  readonly #headers = new Headers();

  constructor(address: string, headers: readonly string[]) {
    if (!/^https?:\/\//i.test(address) || !URL.canParse(address))
      throw new Failure(`"${withoutSecrets(address)}" is not a URL such as http://localhost:3000/loggers`);
    const url = (this.#url = new URL(address));
    const { LOGWRIGHT_AUTHORIZATION } = process.env;
    try {
      if (LOGWRIGHT_AUTHORIZATION) this.#headers.set('authorization', LOGWRIGHT_AUTHORIZATION);
      if (url.username || url.password) {
        const credentials = Buffer.from(decodeURIComponent(`${url.username}:${url.password}`));
        this.#headers.set('authorization', `Basic ${credentials.toString('base64')}`);
        url.username = url.password = '';
      }
      for (const header of headers) {
        const [, name = '', value = ''] = /^([^:]+):(.*)$/s.exec(header) ?? [];
        this.#headers.set(name.trim(), value);
      }
    } catch {
      // The error would quote the value, which is usually a secret.
      throw new Failure('a header is not valid; write it as "Name: value"');
    }
  }

  /** GETs the list or a logger, or POSTs `body`. Returns the answer's JSON, if it is JSON. */
  async ask(logger: string | undefined, body?: object): Promise<unknown> {
    const url = new URL(this.#url);
    if (logger !== undefined) url.pathname = `${url.pathname.replace(/\/$/, '')}/${encodeURIComponent(logger)}`;
    const place = url.origin + url.pathname;
    const headers = new Headers(this.#headers);
    if (body) headers.set('content-type', 'application/json');
    let response: Response;
    let text: string;
    try {
      // A redirect would take the credentials elsewhere, or turn the POST into a GET.
      const settings = { headers, redirect: 'manual', signal: AbortSignal.timeout(TIMEOUT) } as const;
      response = await fetch(url, body ? { ...settings, method: 'POST', body: JSON.stringify(body) } : settings);
      text = await response.text();
    } catch (error) {
      const { message, code } = ((error as Error).cause ?? error) as NodeJS.ErrnoException;
      throw new Failure(`cannot reach ${place}: ${message || code}`);
    }
    const answer = parse(text) as { error?: unknown } | undefined;
    if (response.ok) return answer;
    const reason = typeof answer?.error === 'string' ? answer.error : response.statusText;
    const advice = [401, 403].includes(response.status)
      ? '; give credentials with --header or LOGWRIGHT_AUTHORIZATION'
      : '';
    throw new Failure(`${place} answered ${response.status}: ${reason}${advice}`);
  }
}

function parse(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

function format({ loggers, appenders = {} }: Listing): string[] {
  const { bold } = stylesFor(process.stdout);
  const section = (header: string[], rows: unknown[][]): string[] =>
    table([header.map(bold), ...rows.map((row) => row.map((cell) => harmless(String(cell))))]);
  const levels = Object.entries(loggers).map(([name, { configuredLevel, effectiveLevel, override }]) => [
    name,
    configuredLevel ?? '-',
    effectiveLevel,
    override ? `until ${override.expiresAt ?? 'it is reset'}` : '-',
  ]);
  const counters = Object.entries(appenders).map(([name, each]) => [
    name,
    each.written,
    each.dropped,
    each.failed,
    each.queued,
  ]);
  return [
    ...section(['Logger', 'Configured', 'Effective', 'Override'], levels),
    ...(counters.length > 0 ? ['', ...section(['Appender', 'Written', 'Dropped', 'Failed', 'Queued'], counters)] : []),
  ];
}

/** Shows a running process's levels, after changing one if `newLevel` is given. */
export async function level(
  address: string,
  given: string | undefined,
  newLevel: string | undefined,
  flags: Flags,
): Promise<void> {
  const isReset = newLevel?.toLowerCase() === 'reset';
  if (flags.for !== undefined && (newLevel === undefined || isReset))
    throw new Failure('--for needs a logger and a level, as in: logwright level URL root debug --for 10m');
  if (/^\d+(\.\d+)?$/.test(flags.for ?? ''))
    throw new Failure(`--for needs a unit, as in ${flags.for}s or ${flags.for}m`);
  const logger = given === '' || given?.toUpperCase() === 'ROOT' ? 'ROOT' : given;
  const endpoint = new Endpoint(address, flags.header ?? []);
  if (newLevel !== undefined)
    await endpoint.ask(logger, { configuredLevel: isReset ? null : newLevel.toUpperCase(), duration: flags.for });
  const answer = await endpoint.ask(logger);
  const listing = (logger === undefined ? answer : { loggers: { [logger]: answer } }) as Listing | undefined;
  const entries = Object.values(listing?.loggers ?? {});
  if (entries.length === 0 || !entries.every((each) => typeof each?.effectiveLevel === 'string'))
    throw new Failure('the answer holds no levels; is the URL that of a levelsHandler?');
  if (flags.json) printJson(answer);
  else printLines(format(listing!));
}
