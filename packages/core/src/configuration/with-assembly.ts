import { assemble, detachedScope, MASK_EVERYTHING, mentionsRedaction, mergeParts, nodeFromObject } from './assembly';
import { provideAssembly } from './assembly-loader';
import { reread } from './reread';

provideAssembly(() => ({
  assemble,
  detachedScope,
  MASK_EVERYTHING,
  mentionsRedaction,
  mergeParts,
  nodeFromObject,
  reread,
}));
