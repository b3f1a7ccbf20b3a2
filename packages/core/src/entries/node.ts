// Node's entry: the first line's exports, and a getter for each of the others that loads its module.
import * as firstLine from './first-line';
import './defer';
// Last, because it brings an older copy's plugins in behind the built-in ones.
import '../node/copies';
import { LAZY, type LazyName } from './contents';
import { LOADERS } from './loaders';

const api = Object.defineProperty({}, '__esModule', { value: true });

// Getters that can be redefined, as a compiled module's are, so that a test can spy on an export.
function offer(name: string, load: () => object): void {
  Object.defineProperty(api, name, { enumerable: true, configurable: true, get: () => Reflect.get(load(), name) });
}

for (const name of Object.keys(firstLine)) offer(name, () => firstLine);
for (const [module, { exports }] of Object.entries(LAZY)) {
  let loaded: object | undefined;
  for (const name of exports) offer(name, () => (loaded ??= LOADERS[module as LazyName]()));
}

// The only export, so the bundler makes it `module.exports`.
export default api;
