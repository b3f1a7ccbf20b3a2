import { assemble, MASK_EVERYTHING, mentionsRedaction, mergeParts, nodeFromObject } from './assembly';
import { provideAssembly } from './assembly-loader';

provideAssembly(() => ({ assemble, MASK_EVERYTHING, mentionsRedaction, mergeParts, nodeFromObject }));
