import { type Configuration, type OptionSchema, StatusLogger, SystemProperties, withoutSecrets } from 'logwright';
import { type Outline, outlineOf } from 'logwright/tooling';
import { allPlugins } from './catalogue';

export const MASK = '***';

const TELLTALE =
  /pass(?:word|wd|phrase)|pwd|(?:\b|_)pass\b|secret|token|authorization|credential|cookie|jaas|(?:api|access|private|license)[-_. ]?key/i;
const LOOKUPS_ONLY = /^(?:\$+\{[\w.]+(?::[\w.]+)?\})+$/;
/** A name with its value, in any format and in a URL's query. A value with no closing quote runs to the end. */
const ASSIGNMENT = /(?<![\w.-])([\w.-]+)(["']?\s*(?:[=:]-?|>)\s*)/g;
const QUOTED = /^"(?:\\.|[^"\\])*"?|^'(?:''|[^'])*'?/;

/** Filled on first use, when the plugins have been loaded. */
let declaredSecretNames: ReadonlySet<string> | undefined;

function secretNamesIn(schema: OptionSchema): string[] {
  return Object.entries(schema).flatMap(([name, option]) =>
    option.secret ? [name, ...(option.aliases ?? [])] : secretNamesIn(option.schema ?? {}),
  );
}

export function isSecretName(name: unknown): boolean {
  return typeof name === 'string' && TELLTALE.test(name);
}

function concealIn(element: Outline): void {
  // As in `<Property name="password">`.
  const labelled = element.values.some(({ name, value }) => /^(name|key)$/i.test(name) && isSecretName(value));
  if (labelled && element.text) StatusLogger.conceal(element.text);
  for (const { name, option, value } of element.values) {
    const text = String(value);
    const isSecret = option?.secret || isSecretName(name) || (labelled && /^value$/i.test(name));
    if (isSecret && !LOOKUPS_ONLY.test(text) && (option?.type ?? 'string') === 'string') StatusLogger.conceal(text);
    for (const [, key] of text.matchAll(/\$\{(?:env|sys):([\w.-]+)/gi)) {
      if (isSecret || isSecretName(key)) StatusLogger.conceal(SystemProperties.get(key!) ?? '');
    }
  }
  element.children.forEach(concealIn);
}

/** Makes the masking functions know a configuration's secrets by value, wherever a lookup may take them. */
export function concealSecretsOf(configuration: Configuration): void {
  try {
    concealIn(outlineOf(configuration.getRootNode()));
  } catch {
    // It cannot be parsed, which is among its problems. Its secrets are still masked by name.
  }
}

/** Masks known secrets, the credentials in URLs, and what is assigned to a telltale name in a query or a list. */
export function maskText(text: string): string {
  return withoutSecrets(text).replace(/(?<![\w.-])([\w.-]+)=("[^"]*"|[^\s&;,"'<]+)/g, (whole, name: string) =>
    isSecretName(name) ? `${name}=${MASK}` : whole,
  );
}

/**
 * Masks a line of a file that may be too broken to parse, so it goes by names and errs on the side of masking.
 * `nearby` is the text around it, where the name of a `value` may stand.
 */
export function maskSourceLine(line: string, nearby: string): string {
  const declared = (declaredSecretNames ??= new Set(
    allPlugins()
      .flatMap(({ options }) => secretNamesIn(options))
      .map((name) => name.toLowerCase()),
  ));
  const labelled = [...nearby.matchAll(/\b(?:name|key)["']?\s*[=:]\s*["']?([\w. -]+)/gi)].some(([, name]) =>
    isSecretName(name),
  );
  const hides = (name: string): boolean => {
    const last = name.toLowerCase().replace(/^.*\./, '');
    return isSecretName(name) || declared.has(last) || (labelled && last === 'value');
  };
  let masked = '';
  let end = 0;
  for (const { 0: whole, 1: name, 2: sign, index } of line.matchAll(ASSIGNMENT)) {
    const isClosingTag = line[index - 1] === '/' && sign!.includes('>');
    if (index < end || isClosingTag || !hides(name!)) continue;
    const rest = line.slice(index + whole.length);
    const value = (sign!.includes('>') ? /^(?:<!\[CDATA\[.*|[^<]*)/ : QUOTED).exec(rest)?.[0] ?? rest;
    const quote = /^["']/.exec(value)?.[0] ?? '';
    if (!value || LOOKUPS_ONLY.test(value.replaceAll(quote, ''))) continue;
    masked += line.slice(end, index) + whole + quote + MASK + quote;
    end = index + whole.length + value.length;
  }
  masked += line.slice(end);
  return withoutSecrets(labelled ? masked.replace(/>[^<>\s][^<>]*(?=<|$)/g, `>${MASK}`) : masked);
}
