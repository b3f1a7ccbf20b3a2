// Importing this has the configuration factories asked. A bundle that only logs can have none, and does without it.
import { listCandidates } from '../configuration/factory-candidates';
import { NO_FILES } from '../configuration/host';
import { provideSelector } from '../configuration/load';
import { choose, readsAnything } from '../configuration/select-factory';

provideSelector((context, location, folder, problems) => {
  if (location !== undefined) problems.error(NO_FILES, { file: location });
  const candidates = listCandidates(problems, folder);
  const offers = candidates.filter(readsAnything).map((candidate) => ({ candidate, location: undefined }));
  return choose(candidates, offers, () => 'there are no files here', context, problems);
});
