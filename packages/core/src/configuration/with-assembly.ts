import { assemble, detachedScope, MASK_EVERYTHING, mentionsRedaction, mergeParts, nodeFromObject } from './assembly';
import { provideAssembly } from './assembly-loader';

provideAssembly(() => ({ assemble, detachedScope, MASK_EVERYTHING, mentionsRedaction, mergeParts, nodeFromObject }));
