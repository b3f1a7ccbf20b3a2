import { Configuration, type ConfigurationContext } from '../configuration';
import type { ConfigurationNode } from '../node';
import { ConfigurationError, type ConfigurationProblem } from '../problems';
import { ConfigurationSource, NoSourceError } from '../source';

/** Text that was copied from a web page often holds spaces that no parser takes for spaces. */
function withInvisibleCause(problem: ConfigurationProblem, text: string): ConfigurationProblem {
  const line = problem.line === undefined ? '' : (text.split('\n', problem.line).at(-1) ?? '');
  const match = /[\u00a0\u2000-\u200b\u202f\u2060\u3000\ufeff]/.exec(line);
  if (!match) return problem;
  return {
    ...problem,
    message: `${problem.message} (column ${match.index + 1} holds a no-break or other special space)`,
  };
}

/** The part of a `ConfigurationSource` that a format needs. */
type SourceText = Pick<ConfigurationSource, 'text' | 'location'>;

function toSource(given: SourceText | undefined): ConfigurationSource {
  if (typeof given?.text !== 'string') throw new NoSourceError();
  return 'positionAt' in given ? (given as ConfigurationSource) : new ConfigurationSource(given.text, given.location);
}

/** The base class of a file format. */
export abstract class FileConfiguration extends Configuration {
  declare readonly source: ConfigurationSource;

  constructor(context: ConfigurationContext | undefined, source: SourceText) {
    super(context, toSource(source));
  }

  /** Gives the node tree of a source that is not blank. Throws a `ConfigurationError` if it is not well formed. */
  protected abstract read(source: ConfigurationSource): ConfigurationNode;

  protected override parse(): ConfigurationNode {
    const { source } = this;
    if (source.text.trim() === '') throw new ConfigurationError('The file is empty', source.positionAt(0));
    try {
      return this.read(source);
    } catch (error) {
      if (!(error instanceof ConfigurationError)) throw error;
      throw new ConfigurationError(error.problems.map((problem) => withInvisibleCause(problem, source.text)));
    }
  }
}
