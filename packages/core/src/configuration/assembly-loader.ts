import { processWide } from '../system/process-wide';
import type * as Assembly from './assembly';

/** The code that loads on first use. Its types say `object`, because naming `Configuration` would make an import cycle. */
type LateParts = typeof Assembly & {
  selectForSource(context: object, source: object, folder: string, problems: object): object;
  reread(configuration: object, context: object): object;
};

type Load = () => LateParts;

/** A bundle that only logs lacks this code, so it uses that of another bundle in the same process. */
const shared = processWide('assembly', () => ({ load: undefined as Load | undefined }));
let own: Load | undefined;

/** An entry of the package calls this if it exports a way to configure. `load` is called at each use. */
export function provideAssembly(load: Load): void {
  shared.load = own = load;
}

/** The code that builds components from a node tree. The default configuration does without it. */
export function assembly(): LateParts {
  const load = own ?? shared.load;
  if (!load) throw new Error('This bundle of logwright cannot read a configuration: import Configurator to have it');
  return load();
}
