import { isPromise } from '../system/timers';
import { Configuration, type ConfigurationContext } from './configuration';
import type { Candidate } from './factory-candidates';
import type { ProblemList } from './problems';
import { ConfigurationSource, NO_SOURCE } from './source';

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
  /** The files that the choice rests on. */
  readonly locations: readonly string[];
}

/** A call to make: a candidate, with a file or, for `'*'`, without. */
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

/** Log4j's factories name their configuration by `source.toString()`, and never meet a missing source there. */
function askWithoutFile({ factory, types }: Candidate, context: ConfigurationContext): unknown {
  try {
    return factory.getConfiguration(context, undefined);
  } catch (error) {
    // A factory for ['.xml', '*'], as in Log4j's manual, has nothing to say when there is no such file.
    if (types.length > 1 && String(error).endsWith(NO_SOURCE)) return undefined;
    if (!/^TypeError.*\btoString\b/.test(String(error))) throw error;
    return factory.getConfiguration(context, new ConfigurationSource('', context.name));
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
