// What Node loads at once. Everything that this module imports, however indirectly, adds to the time to a first line.
import '../node/host';

export * from './engine';
export * from './logging';
export { getLogger } from '../runtime/get-logger';
export { ConsoleAppender } from '../node/console/console-appender';
export * from '../node/formats';
