import type { ConfigurationContext } from './configuration';
import { listCandidates } from './factory-candidates';
import { host, NO_FILES } from './host';
import type { ProblemList } from './problems';
import { choose, readsAnything, type Selection } from './select-factory';
import { type ConfigurationSource, readAgain } from './source';

/** A source that is made in code may have no file name. XML and JSON can be told by their first character. */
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
    const message = 'No ConfigurationFactory reads this source; end its location in the extension of its format';
    problems.error(host.files ? message : NO_FILES, { file: location });
  }
  return selection;
}
