// Node's own classes. A module that imports or extends one still loads on the web; only making one is an error.
import { PluginRegistry } from '../../registry/plugin-registry';
import { FIRST_LINE, NODE_PLUGINS } from '../contents';

const REASON = 'it needs Node.js, and this is the web entry of logwright';

const formats = { ConfigurationFactory: FIRST_LINE.plugins.ConfigurationFactory! };
for (const plugins of [formats, NODE_PLUGINS]) {
  for (const [category, names] of Object.entries(plugins))
    PluginRegistry.getDefault().markUnavailable(category, names, REASON);
}

function nodeOnly(name: string, category?: string): new () => object {
  class NodeOnly {
    static readonly CATEGORY = category;

    static newBuilder = (): object => new NodeOnly();
    static createAppender = (): object => new NodeOnly();

    constructor() {
      throw new Error(`${name} cannot be used: ${REASON}`);
    }
  }
  return Object.defineProperty(NodeOnly, 'name', { value: name });
}

export const JsonConfiguration = nodeOnly('JsonConfiguration');
export const JsonConfigurationFactory = nodeOnly('JsonConfigurationFactory', 'ConfigurationFactory');
export const PropertiesConfiguration = nodeOnly('PropertiesConfiguration');
export const PropertiesConfigurationFactory = nodeOnly('PropertiesConfigurationFactory', 'ConfigurationFactory');
export const XmlConfiguration = nodeOnly('XmlConfiguration');
export const XmlConfigurationFactory = nodeOnly('XmlConfigurationFactory', 'ConfigurationFactory');
export const YamlConfiguration = nodeOnly('YamlConfiguration');
export const YamlConfigurationFactory = nodeOnly('YamlConfigurationFactory', 'ConfigurationFactory');
export const FileAppender = nodeOnly('FileAppender', 'Appender');
export const CompositeTriggeringPolicy = nodeOnly('CompositeTriggeringPolicy', 'TriggeringPolicy');
export const CronTriggeringPolicy = nodeOnly('CronTriggeringPolicy', 'TriggeringPolicy');
export const DefaultRolloverStrategy = nodeOnly('DefaultRolloverStrategy', 'RolloverStrategy');
export const DeleteAction = nodeOnly('DeleteAction', 'RolloverAction');
export const DirectWriteRolloverStrategy = nodeOnly('DirectWriteRolloverStrategy', 'RolloverStrategy');
export const IfAccumulatedFileCount = nodeOnly('IfAccumulatedFileCount', 'PathCondition');
export const IfAccumulatedFileSize = nodeOnly('IfAccumulatedFileSize', 'PathCondition');
export const IfAll = nodeOnly('IfAll', 'PathCondition');
export const IfAny = nodeOnly('IfAny', 'PathCondition');
export const IfFileName = nodeOnly('IfFileName', 'PathCondition');
export const IfLastModified = nodeOnly('IfLastModified', 'PathCondition');
export const IfNot = nodeOnly('IfNot', 'PathCondition');
export const NoOpTriggeringPolicy = nodeOnly('NoOpTriggeringPolicy', 'TriggeringPolicy');
export const OnStartupTriggeringPolicy = nodeOnly('OnStartupTriggeringPolicy', 'TriggeringPolicy');
export const PathCondition = nodeOnly('PathCondition', 'PathCondition');
export const PathSorter = nodeOnly('PathSorter', 'PathSorter');
export const RollingFileAppender = nodeOnly('RollingFileAppender', 'Appender');
export const RolloverAction = nodeOnly('RolloverAction', 'RolloverAction');
export const RolloverStrategy = nodeOnly('RolloverStrategy', 'RolloverStrategy');
export const SizeBasedTriggeringPolicy = nodeOnly('SizeBasedTriggeringPolicy', 'TriggeringPolicy');
export const SortByModificationTime = nodeOnly('SortByModificationTime', 'PathSorter');
export const TimeBasedTriggeringPolicy = nodeOnly('TimeBasedTriggeringPolicy', 'TriggeringPolicy');
export const TlsLoader = nodeOnly('TlsLoader');
export const TriggeringPolicy = nodeOnly('TriggeringPolicy', 'TriggeringPolicy');
