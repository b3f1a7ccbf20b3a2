// The exports of every host that the first line does without.
export * from '../filters';
export * from '../layouts/pattern';
export * from '../time';
export { PrettyLayout, type PrettyRecord } from '../layouts/pretty/pretty-layout';
export * from '../layouts';
export * from '../configuration';
export * from './deprecated';
export { Lookup, type LookupContext } from '../lookups/lookup';
export { type ConfigurationScope, scopeOption } from '../lookups/scope';
export { Redaction } from '../redaction/redaction';
export * from '../appenders';
