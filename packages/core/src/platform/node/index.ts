// `#platform` on Node, Bun and Deno. ../platform.ts documents each name.
export { allocateBytes, byteLength, copyBytes, decodeText, encodeInto, encodeText, isBuffer, toHex } from './bytes';
export { captureCallSite } from './call-site';
export { canChangeOutermostContext, createContextStorage } from './context-storage';
export {
  commandLine,
  digest,
  getEnv,
  hostName,
  LINE_END,
  processId,
  randomUUID,
  stdoutIsTerminal,
  threadId,
} from './environment';
export { addExitHooks, isExiting } from './exit';
export { readSmallFile } from './files';
export { openMetadataStore } from './metadata';
export { basename, dirname, pathOfUrl, relativePath, resolvePath, workingFolder } from './paths';
export { standardProperty } from './standard-properties';
export { writeStatus } from './status';
export { clearInterval, clearTimeout, nanoTime, setImmediate, setInterval, setTimeout } from './timers';
export { types } from './type-checks';
