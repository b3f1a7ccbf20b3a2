import '../../configuration/arbiters/property-arbiters';
import '../../configuration/arbiters/select';
import '../../configuration/with-assembly';

export * from '../../configuration';
export { type Outline, outlineOf, type OutlineValue } from '../../configuration/outline';
export { type ComponentSettings, settingsOf } from '../../registry/settings';
