export { FetchConnection } from '../../http/fetch-connection';
export { createAnswer, readBody } from '../../http/http-answer';
export { basicAuthorization, concealUrl, secretsInHeaders } from '../../http/secrets';
