// The public API, all at once: the source of the types. What a host loads is built from the files in entries/.
export * from './entries/first-line';
import './entries/lazy/assembly';
import './entries/lazy/converters';
import './entries/lazy/lookups';
import './entries/lazy/overrides';
import './entries/lazy/resolvers';
import './entries/lazy/serializers';
export * from './entries/lazy/appenders';
export * from './entries/lazy/configuration';
export * from './entries/lazy/file';
export * from './entries/lazy/filters';
export * from './entries/lazy/http';
export * from './entries/lazy/pattern';
export * from './entries/lazy/pino';
export * from './entries/lazy/rolling';
export * from './entries/lazy/pretty';
export * from './entries/lazy/structured';

// Last, because it brings an older copy's plugins in behind the built-in ones.
import './node/copies';
