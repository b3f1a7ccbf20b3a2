export { readKeys, readPaths } from '../../redaction/read-names';
export { readPatterns } from '../../redaction/read-patterns';
export { compileMask } from '../../redaction/rule-mask';
