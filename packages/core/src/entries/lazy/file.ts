export { FileAppender } from '../../node/file/file-appender';
