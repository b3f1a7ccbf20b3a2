export { NodeConnection } from '../../node/http/node-connection';
export { certificatesInPkcs12 } from '../../node/tls/pkcs12';
