// The exports that the first line does without. They are one file because `import` loads them all: keep them light.
export * from '../classes';
export type { HttpAnswer } from '../../http/http-answer';
export type { HttpSettings, TlsKeyStore, TlsSettings, TlsStore } from '../../http/settings';
export { HttpClient } from '../../node/http/http-client';
export { TlsLoader, type TlsOptions } from '../../node/tls/tls-loader';
export { FileAppender } from '../../node/file/file-appender';
export * from '../../node/rolling';
