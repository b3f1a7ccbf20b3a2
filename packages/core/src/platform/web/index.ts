// `#platform` in browsers, workers and edge runtimes. ../platform.ts documents each name.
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
  standardProperty,
  stdoutIsTerminal,
  threadId,
} from './environment';
export { addExitHooks, isExiting } from './exit';
export { openMetadataStore } from './metadata';
export { basename, dirname, pathOfUrl, readSmallFile, relativePath, resolvePath, workingFolder } from './paths';
export { writeStatus } from './status';
export { clearInterval, clearTimeout, nanoTime, setImmediate, setInterval, setTimeout } from './timers';
export { types } from './type-checks';
