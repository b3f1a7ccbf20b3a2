// `logwright/tooling`: what programs that show or convert configurations need, and applications do not.
import './first-line';
import './defer';

export { type Outline, outlineOf, type OutlineValue } from '../configuration/outline/outline';
export {
  type FileElement,
  fileElementOf,
  type FileSetting,
  joinedValues,
  settingValue,
} from '../configuration/outline/element';
export { toXml } from '../configuration/outline/to-xml';
export { configurationOptions } from '../configuration/root-options';
export { type ComponentSettings, settingsOf } from '../registry/settings';
