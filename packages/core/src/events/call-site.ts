/** @internal The published declarations cannot resolve `#platform`. */
export { captureCallSite } from '#platform';
export type { CallSite } from '../platform/types';
