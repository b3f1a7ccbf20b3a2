import type { ConfigurationContext } from './configuration';
import { listCandidates } from './factory-candidates';
import type { ProblemList } from './problems';
import { choose, readsAnything, type Selection } from './select-factory';
import { type ConfigurationSource, readAgain } from './source';

/** Text that code holds often has no file name, and XML and JSON show in their first character. */
const TYPE_BY_START: Readonly<Record<string, string>> = { '<': '.xml', '{': '.json' };

/** Offers a source that code gave to the factories of its type. One from a file is read as the file is now. */
export function selectForSource(
  context: ConfigurationContext,
  given: ConfigurationSource,
  folder: string,
  problems: ProblemList,
): Selection {
  const source = readAgain(given);
  const { location, text } = source;
  const candidates = listCandidates(problems, folder);
  const named = candidates.flatMap(({ types }) => types).filter((type) => location.toLowerCase().endsWith(type));
  const own = named.length > 0 ? named : [TYPE_BY_START[text.trimStart().charAt(0)]];
  const offers = candidates
    .filter((candidate) => readsAnything(candidate) || candidate.types.some((type) => own.includes(type)))
    .map((candidate) => ({ candidate, location, source }));
  const errorsBefore = problems.errors.length;
  const selection = choose(candidates, offers, () => 'it does not read this type of source', context, problems);
  if (!selection.configuration && problems.errors.length === errorsBefore) {
    problems.error('No ConfigurationFactory reads this source; end its location in the extension of its format', {
      file: location,
    });
  }
  return selection;
}
