export { captureCallSite } from '#platform';
export type { CallSite } from '../platform/types';
