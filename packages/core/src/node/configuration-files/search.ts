import { existsSync, statSync } from 'node:fs';
import path = require('node:path');
import { installAdvice } from '../../configuration/install-advice';
import { CompositeConfiguration } from '../../configuration/composite-configuration';
import type { ConfigurationContext } from '../../configuration/configuration';
import { type Candidate, listCandidates } from '../../configuration/factory-candidates';
import type { ProblemList } from '../../configuration/problems';
import { choose, type Offer, readsAnything, type Selection } from '../../configuration/select-factory';
import { findApplication } from '../application';
import { warnIfLeftOutOfStandalone } from './next-standalone';
import { pathOf } from './path-of';

const BASE_NAMES = ['logwright', 'log4j2'];
const INSTALLABLE_TYPES = ['.toml'];

function isFile(file: string): boolean {
  try {
    return existsSync(file) && statSync(file).isFile();
  } catch {
    return false;
  }
}

function searchFolders(working: string): string[] {
  try {
    return [...new Set([working, findApplication()?.folder ?? working])];
  } catch {
    // Discovery has reported the broken package.json.
    return [working];
  }
}

function extensionsOf({ types }: Candidate): string[] {
  return types.filter((type) => type !== '*');
}

function findFile(extensions: readonly string[], folders: readonly string[], suffix: string): string | undefined {
  const names = BASE_NAMES.flatMap((base) => extensions.map((extension) => base + suffix + extension));
  // Normalized only once found: dozens of paths are tried at each start.
  const found = folders
    .flatMap((folder) => names.map((name) => folder + (folder.endsWith(path.sep) ? '' : path.sep) + name))
    .find(isFile);
  return found && path.normalize(found);
}

/**
 * The offers when no file is named. The property's factory, the setter's and each `'*'` plugin are asked one by one.
 * Then the other plugins are asked together: first with the test files, and then with the ordinary ones.
 */
function searchOffers(candidates: readonly Candidate[], folders: readonly string[]): Offer[] {
  const suffixes = process.env.NODE_ENV === 'test' ? ['-test', ''] : [''];
  const plugins = candidates.filter(({ rank }) => rank === 'plugin');
  const alone = [...candidates.filter(({ rank }) => rank !== 'plugin'), ...plugins.filter(readsAnything)];
  const tiers = [...alone.map((candidate) => [candidate]), plugins.filter((candidate) => !readsAnything(candidate))];
  return tiers.flatMap((tier) => {
    const offers = suffixes
      .flatMap((suffix) =>
        tier.map((candidate) => ({ candidate, location: findFile(extensionsOf(candidate), folders, suffix) })),
      )
      .filter(({ location }) => location !== undefined);
    return offers.length > 0
      ? offers
      : tier.filter(readsAnything).map((candidate) => ({ candidate, location: undefined }));
  });
}

/** A file that no installed factory reads, or that a build left behind, would otherwise be passed over in silence. */
function warnOfUnreadFiles(candidates: readonly Candidate[], folders: readonly string[], problems: ProblemList): void {
  const file = findFile(INSTALLABLE_TYPES, folders, '');
  if (file) {
    problems.warn(`No ConfigurationFactory reads this file${installAdvice(path.extname(file))}`, { file });
    return;
  }
  const extensions = [...candidates.flatMap(extensionsOf), ...INSTALLABLE_TYPES];
  warnIfLeftOutOfStandalone(folders[0]!, (project) => findFile(extensions, [project], ''), problems);
}

/** A relative path that is not in the working directory may be in the application's. */
function locate(location: string, folders: readonly string[]): string {
  const paths = folders.map((folder) => pathOf(location, folder));
  return paths.find(isFile) ?? paths[0]!;
}

/** A comma separates files, unless it is part of the name of one. */
function filesAt(location: string, folders: readonly string[]): string[] {
  const whole = path.resolve(folders[0]!, location);
  if (isFile(whole)) return [whole];
  return location.split(',').flatMap((part) => (part.trim() ? locate(part, folders) : []));
}

function selectForFile(
  file: string,
  candidates: readonly Candidate[],
  context: ConfigurationContext,
  problems: ProblemList,
): Selection {
  const extension = path.extname(file).toLowerCase();
  const offers = candidates
    .filter(({ types }) => types.some((type) => type === '*' || file.toLowerCase().endsWith(type)))
    .map((candidate) => ({ candidate, location: file }));
  const errorsBefore = problems.errors.length;
  const selection = choose(candidates, offers, () => `it does not read "${extension}" files`, context, problems);
  if (offers.length === 0) {
    const advice = installAdvice(extension) || `; the known types are ${candidates.flatMap(extensionsOf).join(', ')}`;
    problems.error(`No ConfigurationFactory reads "${extension}" files${advice}`, { file });
  } else if (!selection.configuration && problems.errors.length === errorsBefore) {
    problems.error('No ConfigurationFactory returned a configuration for the file', { file });
  }
  return { ...selection, locations: [file] };
}

/** Asks the factories for a configuration: of `location`, which may list several files, or of what a search finds. */
export function selectFromFiles(
  context: ConfigurationContext,
  location: string | undefined,
  workingFolder: string,
  problems: ProblemList,
): Selection {
  const candidates = listCandidates(problems, workingFolder);
  const folders = searchFolders(workingFolder);
  if (location === undefined) {
    const whyNoOffer = (candidate: Candidate): string =>
      `there is no ${BASE_NAMES.join(' or ')} file ending in ${extensionsOf(candidate).join(' or ')}`;
    const selection = choose(candidates, searchOffers(candidates, folders), whyNoOffer, context, problems);
    if (!selection.configuration && selection.locations.length === 0) warnOfUnreadFiles(candidates, folders, problems);
    return selection;
  }
  let files: string[];
  try {
    files = filesAt(location, folders);
  } catch (error) {
    problems.addThrown(error, 'The location of the configuration is not valid');
    files = [];
  }
  const selections = files.map((file) => selectForFile(file, candidates, context, problems));
  const parts = selections.flatMap(({ configuration }) => configuration ?? []);
  return {
    configuration: parts.length > 1 ? new CompositeConfiguration(context, parts) : parts[0],
    verdicts: selections.flatMap(({ verdicts }) => verdicts),
    locations: files,
  };
}
