// `#platform` on Node, Bun and Deno. ../platform.ts documents each name.
export { allocateBytes, byteLength, copyBytes, decodeText, encodeInto, encodeText, isBuffer } from './bytes';
export { createContextStorage } from './context-storage';
export {
  commandLine,
  getEnv,
  hostName,
  LINE_END,
  processId,
  randomUUID,
  stdoutIsTerminal,
  threadId,
} from './environment';
export { addExitHooks, isExiting } from './exit';
export { resolvePath, workingFolder } from './paths';
export { writeStatus } from './status';
export { clearInterval, clearTimeout, nanoTime, setImmediate, setInterval, setTimeout, sleepSync } from './timers';
export { types } from './type-checks';
