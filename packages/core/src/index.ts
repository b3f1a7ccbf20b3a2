// The public API, all at once: the source of the types. What a host loads is built from the files in entries/.
export * from './entries/first-line';
import './entries/lazy/assembly';
import './entries/lazy/converters';
import './entries/lazy/lookups';
import './entries/lazy/overrides';
import './entries/lazy/resolvers';
import './entries/lazy/serializers';
export * from './entries/lazy/classes';
export * from './entries/lazy/pino';

// Last, because it brings an older copy's plugins in behind the built-in ones.
import './node/copies';
