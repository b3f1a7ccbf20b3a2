export { JsonConfiguration, JsonConfigurationFactory } from './json';
export { PropertiesConfiguration, PropertiesConfigurationFactory } from './properties';
export { XmlConfiguration, XmlConfigurationFactory } from './xml';
export { YamlConfiguration, YamlConfigurationFactory } from './yaml';
