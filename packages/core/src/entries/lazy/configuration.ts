export * from '../../configuration';
export * from '../deprecated';
export { Lookup, type LookupContext } from '../../lookups/lookup';
export { type ConfigurationScope, scopeOption } from '../../lookups/scope';
export { Redaction } from '../../redaction/redaction';
