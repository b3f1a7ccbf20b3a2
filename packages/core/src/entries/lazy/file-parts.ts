export { FileOutput } from '../../node/file/file-output';
export { followLinks } from '../../node/file/links';
export { readInSteps } from '../../node/file/listing';
export { livePaths } from '../../node/file/log-file';
export { mindingPipes } from '../../node/file/pipe-stats';
export { Claims, HELPER_PREFIX, topicOf, writing } from '../../node/file/sharing/claims';
export { runAtOnce, sortInSteps } from '../../node/file/steps';
