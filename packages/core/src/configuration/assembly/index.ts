// All that a configuration needs only if it has a node tree. The rest of the engine reaches it through `assembly()`.
export { detachedScope } from '../../lookups/scope';
export { expandLookups } from '../../lookups/substitutor';
export { MASK_EVERYTHING } from '../../redaction/redaction';
export { nodeFromObject } from '../formats/object-tree';
export { assemble } from './assemble';
export { mergeParts } from './merge-parts';
export { mentionsRedaction } from './redaction-request';
