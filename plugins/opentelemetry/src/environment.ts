type Variables = Readonly<Record<string, string | undefined>>;

/** The names of an exporter setting: the one for logs, which wins, and the one for all signals. */
export function exporterVariables(setting: string): string[] {
  return [`OTEL_EXPORTER_OTLP_LOGS_${setting}`, `OTEL_EXPORTER_OTLP_${setting}`];
}

/**
 * Reads OTEL_* variables as the specification asks: an empty one is unset, and so, after a warning, is one that makes
 * no sense. Each method gives the first of `names` that is left. Warnings never quote a value, which may be a secret.
 */
export class Environment {
  readonly #variables: Variables;
  readonly #warn: (message: string) => void;

  constructor(variables: Variables, warn: (message: string) => void) {
    this.#variables = variables;
    this.#warn = warn;
  }

  string(names: readonly string[]): string | undefined {
    return this.#first(names, 'text', (text) => text);
  }

  boolean(names: readonly string[]): boolean {
    return this.choice(names, ['true', 'false']) === 'true';
  }

  choice<Choice extends string>(names: readonly string[], choices: readonly Choice[]): Choice | undefined {
    return this.#first(names, choices.join(' or '), (text) => choices.find((choice) => choice === text.toLowerCase()));
  }

  integer(names: readonly string[], min = 0): number | undefined {
    return this.#first(names, `a whole number of ${min} or more`, (text) =>
      /^\d{1,15}$/.test(text) && Number(text) >= min ? Number(text) : undefined,
    );
  }

  pairs(names: readonly string[]): [string, string][] {
    return this.#first(names, 'of the form key=value,key=value, percent-encoded', parsePairs) ?? [];
  }

  #first<Value>(
    names: readonly string[],
    expected: string,
    parse: (text: string) => Value | undefined,
  ): Value | undefined {
    for (const name of names) {
      const text = this.#variables[name]?.trim();
      if (!text) continue;
      const value = parse(text);
      if (value !== undefined) return value;
      this.#warn(`${name} is ignored: it must be ${expected}`);
    }
    return undefined;
  }
}

function parsePairs(text: string): [string, string][] | undefined {
  const pairs: [string, string][] = [];
  for (const pair of text.split(',')) {
    if (pair.trim() === '') continue;
    const at = pair.indexOf('=');
    const key = pair.slice(0, Math.max(0, at)).trim();
    if (key === '') return undefined;
    try {
      pairs.push([decodeURIComponent(key), decodeURIComponent(pair.slice(at + 1).trim())]);
    } catch {
      return undefined;
    }
  }
  return pairs;
}
