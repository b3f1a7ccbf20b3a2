import {
  assemble,
  detachedScope,
  expandLookups,
  MASK_EVERYTHING,
  mentionsRedaction,
  mergeParts,
  nodeFromObject,
} from './assembly';
import { provideAssembly } from './assembly-loader';
import { reread } from './reread';
import { selectForSource } from './select-for-source';

provideAssembly(() => ({
  assemble,
  detachedScope,
  expandLookups,
  MASK_EVERYTHING,
  mentionsRedaction,
  mergeParts,
  nodeFromObject,
  reread,
  selectForSource,
}));
