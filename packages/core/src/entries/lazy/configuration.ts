export * from '../../configuration';
export { type Outline, outlineOf, type OutlineValue } from '../../configuration/outline';
export { type ComponentSettings, settingsOf } from '../../registry/settings';
export { Lookup, type LookupContext } from '../../lookups/lookup';
export { type ConfigurationScope, scopeOption } from '../../lookups/scope';
export { Redaction } from '../../redaction/redaction';
