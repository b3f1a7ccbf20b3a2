import { processWide } from '../system/process-wide';
import { SystemProperties } from '../system/system-properties';
import { assembly } from './assembly-loader';
import { BuiltConfiguration } from './built-configuration';
import { Configuration, type ConfigurationContext } from './configuration';
import { DefaultConfiguration } from './default-configuration';
import { host, NO_FILES } from './host';
import { ProblemList } from './problems';
import type { Selection } from './select-factory';

/** A configuration, a path or a comma-separated list of paths, a `ConfigurationSource`, or a plain object of the JSON form. */
export type ConfigurationInput = Configuration | string | URL | object;

export interface Loaded extends Selection {
  readonly configuration: Configuration;
  /** What went wrong in finding it. The configuration keeps the problems of its own text. */
  readonly problems: ProblemList;
}

/** Asks the factories for a configuration: of `location`, or without one by the automatic rules. */
type Selector = (
  context: ConfigurationContext,
  location: string | undefined,
  folder: string,
  problems: ProblemList,
) => Selection;

const NOTHING: Selection = { configuration: undefined, verdicts: [], locations: [] };

/** A bundle that only logs has no selector of its own, and another bundle may bring the factories. */
const shared = processWide('selector', () => ({ selector: undefined as Selector | undefined }));
let own: Selector | undefined;

/** For the entry files. As a member of `Host` it would make an import cycle with `Configuration`. */
export function provideSelector(selector: Selector): void {
  shared.selector = own = selector;
}

/** Whether `input` names files, and so is for the factories to read. */
export function isLocation(input: ConfigurationInput): boolean {
  return typeof input === 'string' || input instanceof URL || Array.isArray(input);
}

/** The `configurationFile` property, with its lookups expanded. A bundle that only logs has no code to expand them. */
function locationFromProperty(): string {
  const text = SystemProperties.get('logwright.configurationFile') ?? '';
  return own && text.includes('${') ? assembly().expandLookups(text) : text;
}

function select(
  context: ConfigurationContext,
  input: ConfigurationInput | undefined,
  folder: string,
  problems: ProblemList,
): Selection {
  if (input === undefined || isLocation(input)) {
    const location = String(input ?? locationFromProperty()).trim() || undefined;
    const selector = own ?? shared.selector;
    if (selector) return selector(context, location, folder, problems);
    if (location !== undefined) problems.error(NO_FILES, { file: location });
    return NOTHING;
  }
  try {
    if (typeof (input as { build?: unknown })?.build === 'function')
      throw new Error('it is a builder; call its build()');
    if (typeof (input as { positionAt?: unknown })?.positionAt === 'function')
      return assembly().selectForSource(context, input as object, folder, problems) as Selection;
    const configuration =
      input instanceof Configuration
        ? input
        : new BuiltConfiguration(assembly().nodeFromObject(input as object), context);
    return { configuration, verdicts: [], locations: configuration.getLocations() };
  } catch (error) {
    problems.addThrown(error, 'The configuration cannot be read');
    return NOTHING;
  }
}

/**
 * Finds the configuration for `input`, or by the automatic rules; failing both, it is the default one.
 * Relative locations start at `folder`. It never throws, and what it returns is not yet initialized.
 */
export function loadConfiguration(
  context: ConfigurationContext,
  input: ConfigurationInput | undefined,
  folder: string,
): Loaded {
  host.discoverPlugins?.();
  const problems = new ProblemList();
  const selection = select(context, input, folder, problems);
  const found = selection.configuration ?? new DefaultConfiguration(context);
  return { ...selection, configuration: (host.adoptConfiguration?.(found) ?? found) as Configuration, problems };
}
