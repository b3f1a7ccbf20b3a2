import { withoutSecrets } from '../status/status-logger';
import { recogniseAcrossCopies } from '../system/process-wide';
import { messageOf } from '../values/kinds';

/** A place in a configuration file. Lines and columns count from 1. */
export interface SourcePosition {
  /** The path of the file. */
  readonly file?: string;
  /** The line, from 1. */
  readonly line?: number;
  /** The column, from 1. */
  readonly column?: number;
}

/** Something wrong with a configuration. One that was made in code has no position. */
export interface ConfigurationProblem extends SourcePosition {
  /** An error rejects the configuration, and a warning does not. */
  readonly severity: 'error' | 'warning';
  /** What is wrong, without the position. */
  readonly message: string;
}

/** As `file:line:column: message`. */
export function formatProblem({ file, line, column, message }: ConfigurationProblem): string {
  const place = [file, line, column].filter((part) => part !== undefined).join(':');
  return place ? `${place}: ${message}` : message;
}

/** A configuration that cannot be used. It lists every error. */
export class ConfigurationError extends Error {
  /** Always `ConfigurationError`. */
  override readonly name = 'ConfigurationError';
  /** Each error, with its position. */
  readonly problems: readonly ConfigurationProblem[];

  constructor(problems: readonly ConfigurationProblem[]);
  constructor(message: string, position?: SourcePosition);
  constructor(what: string | readonly ConfigurationProblem[], position?: SourcePosition) {
    const problems = typeof what === 'string' ? [{ severity: 'error' as const, message: what, ...position }] : what;
    const lines = problems.map(formatProblem);
    super(lines.length === 1 ? lines[0] : [`The configuration has ${lines.length} errors:`, ...lines].join('\n  '));
    this.problems = problems;
  }
}
recogniseAcrossCopies(ConfigurationError, 'ConfigurationError');

/** Gathers problems, each once. */
export class ProblemList {
  readonly #byText = new Map<string, ConfigurationProblem>();

  /** In the order of the file. */
  get all(): ConfigurationProblem[] {
    const problems = [...this.#byText.values()].map((problem) => ({
      ...problem,
      message: withoutSecrets(problem.message),
    }));
    return problems.sort(
      (a, b) =>
        Number(a.file! > b.file!) - Number(a.file! < b.file!) ||
        (a.line ?? 0) - (b.line ?? 0) ||
        (a.column ?? 0) - (b.column ?? 0),
    );
  }

  get errors(): ConfigurationProblem[] {
    return this.all.filter(({ severity }) => severity === 'error');
  }

  add(problem: ConfigurationProblem): void {
    this.#byText.set(formatProblem(problem), problem);
  }

  error(message: string, position?: SourcePosition): void {
    this.add({ severity: 'error', message, ...position });
  }

  /** Of the warnings that name the same `cause`, only the first is kept. */
  warn(message: string, position?: SourcePosition, cause?: string): void {
    const problem = { severity: 'warning', message, ...position } as const;
    if (cause === undefined) this.add(problem);
    else if (!this.#byText.has(cause)) this.#byText.set(cause, problem);
  }

  /** Records what a parser, a factory or an override threw. `summary` says what was being done. */
  addThrown(thrown: unknown, summary: string, position?: SourcePosition): void {
    if (thrown instanceof ConfigurationError)
      thrown.problems.forEach((problem) => this.add({ ...position, ...problem }));
    else this.error(`${summary}: ${messageOf(thrown)}`, position);
  }
}
