import { expect } from 'vitest';
import { type LogMatchers, matchers } from './matchers.js';

declare module 'vitest' {
  // Without type parameters, because Vitest's own differ between its major versions.
  // eslint-disable-next-line @typescript-eslint/no-empty-object-type -- this is merged into Vitest's declaration
  interface Matchers extends LogMatchers<void> {}
}

expect.extend(matchers);
