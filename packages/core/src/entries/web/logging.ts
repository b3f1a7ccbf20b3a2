// What a program needs only to log. A bundle that imports nothing else gets no configuration, registry or plugin.
import '../../web/serializers';

export * from '../logging';
export { getLogger } from '../../web/get-logger';
