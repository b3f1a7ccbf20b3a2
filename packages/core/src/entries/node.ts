// Node's entry: the first line's exports, and a getter for each of the others that loads its module.
import * as firstLine from './first-line';
import './defer';
// Last, because it brings an older copy's plugins in behind the built-in ones.
import '../node/copies';
import { LAZY, type LazyName } from './contents';
import { LOADERS } from './loaders';

const api = Object.defineProperty({ ...firstLine }, '__esModule', { value: true });

for (const [module, { exports }] of Object.entries(LAZY)) {
  let loaded: object | undefined;
  for (const name of exports) {
    const get = (): unknown => Reflect.get((loaded ??= LOADERS[module as LazyName]()), name);
    Object.defineProperty(api, name, { get, enumerable: true, configurable: true });
  }
}

// The only export, so the bundler makes it `module.exports`.
export default api;
