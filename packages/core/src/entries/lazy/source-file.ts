export { readSourceFile } from '../../node/configuration-files/source-file';
