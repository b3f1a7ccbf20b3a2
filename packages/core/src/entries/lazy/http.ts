export type { HttpAnswer } from '../../http/http-answer';
export type { HttpSettings, TlsKeyStore, TlsSettings, TlsStore } from '../../http/settings';
export { HttpClient } from '../../node/http/http-client';
export { TlsLoader, type TlsOptions } from '../../node/tls/tls-loader';
