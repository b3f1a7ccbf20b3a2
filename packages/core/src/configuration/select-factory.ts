import { isPromise } from '../system/timers';
import { Configuration, type ConfigurationContext } from './configuration';
import type { Candidate } from './factory-candidates';
import type { ProblemList } from './problems';
import { ConfigurationSource, NoSourceError, sourceWithoutText } from './source';

/** What became of one candidate in the choice of a factory. */
export interface FactoryVerdict {
  /** The name of the factory. */
  readonly factory: string;
  /** Whether it was named by the `configurationFactory` property, given to the setter, or found as a plugin. */
  readonly rank: 'property' | 'setter' | 'plugin';
  /** What `@order` gave it. */
  readonly order: number | undefined;
  /** Whether its configuration was taken. */
  readonly won: boolean;
  /** The file that it was offered, or would have been. */
  readonly location: string | undefined;
  /** Why it won or lost. */
  readonly reason: string;
}

/** The outcome of asking the factories. */
export interface Selection {
  /** Undefined if no factory gave one. */
  readonly configuration: Configuration | undefined;
  readonly verdicts: readonly FactoryVerdict[];
  /** The files that were offered or read, which the monitor watches. */
  readonly locations: readonly string[];
}

/** A factory to ask, and the file to offer it. A `'*'` factory may be asked without a file. */
export interface Offer {
  readonly candidate: Candidate;
  readonly location: string | undefined;
  /** The text, if code gave it. Otherwise it is read from `location`. */
  readonly source?: ConfigurationSource;
}

/** Whether a factory is asked for any file, and also when there is none. */
export function readsAnything({ types }: Candidate): boolean {
  return types.includes('*');
}

/**
 * Asks a `'*'` factory when there is no file, and so no source. A factory that was ported from Log4j expects one all
 * the same, to name its configuration. It fails with a TypeError, and is asked again with a source that has only a name.
 */
function askWithoutFile({ factory, types }: Candidate, context: ConfigurationContext): unknown {
  try {
    return factory.getConfiguration(context, undefined);
  } catch (error) {
    // A factory for ['.xml', '*'], as in Log4j's manual, is passed over when there is no such file.
    if (error instanceof NoSourceError && types.length > 1) return undefined;
    if (!(error instanceof TypeError)) throw error;
    try {
      return factory.getConfiguration(context, sourceWithoutText(context.name));
    } catch {
      // The name was not what it lacked, so the first error is the one to report.
      throw error;
    }
  }
}

function ask({ candidate, location, source }: Offer, context: ConfigurationContext): Configuration | undefined {
  const answer: unknown =
    location === undefined
      ? askWithoutFile(candidate, context)
      : candidate.factory.getConfiguration(context, source ?? ConfigurationSource.fromFile(location));
  if (answer === undefined || answer === null || answer instanceof Configuration) return answer ?? undefined;
  throw new TypeError(
    isPromise(answer) ? 'getConfiguration must not be async' : 'getConfiguration must return a Configuration',
  );
}

/** Makes the offers in turn, until a factory answers with a configuration. */
export function choose(
  candidates: readonly Candidate[],
  offers: readonly Offer[],
  whyNoOffer: (candidate: Candidate) => string,
  context: ConfigurationContext,
  problems: ProblemList,
): Selection {
  const outcomes = new Map<Candidate, Offer & { reason: string }>();
  const locations = new Set<string>();
  let configuration: Configuration | undefined;
  let winner: Candidate | undefined;
  for (const offer of offers) {
    const { candidate, location } = offer;
    if (winner) {
      if (!outcomes.has(candidate)) outcomes.set(candidate, { ...offer, reason: `${winner.name} came before it` });
      continue;
    }
    let reason = 'it returned nothing';
    if (location !== undefined) locations.add(location);
    try {
      configuration = ask(offer, context);
    } catch (error) {
      reason = 'it failed';
      problems.addThrown(
        error,
        `The factory ${candidate.name} failed`,
        location === undefined ? undefined : { file: location },
      );
    }
    if (configuration) [winner, reason] = [candidate, 'it was the first to return a configuration'];
    outcomes.set(candidate, { ...offer, reason });
  }
  const verdicts = candidates.map((candidate) => {
    const { name: factory, rank, order } = candidate;
    const { location, reason } = outcomes.get(candidate) ?? { location: undefined, reason: whyNoOffer(candidate) };
    return { factory, rank, order, won: candidate === winner, location, reason };
  });
  return { configuration, verdicts, locations: [...new Set([...locations, ...(configuration?.getLocations() ?? [])])] };
}
