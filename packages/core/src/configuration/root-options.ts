import { Appender } from '../appenders/appender';
import { filterOption } from '../filters/composite-filter';
import { Redaction } from '../redaction/redaction';
import { propertyOptions } from '../registry/common-options';
import { option, type OptionSchema, type OptionValues } from '../registry/option';
import { loggerOptions } from './logger-config';

/** In a tolerant group, a broken child is left out and the others are still used. */
const tolerant = true;

const customLevelOptions = {
  name: option.string({ required: true, description: 'The name of the level.' }),
  intLevel: option.integer({ required: true, min: 0, description: 'Its number: ERROR is 200, WARN 300, INFO 400.' }),
};

const customLevels = option.groups('CustomLevel', customLevelOptions, { description: 'A level to define.' });

/** Properties and custom levels. They are read first, because the other elements refer to them. */
export const definitionOptions = {
  properties: option.groups(
    'Properties',
    { properties: option.groups('Property', propertyOptions, { description: 'A value for ${name}.' }) },
    { tolerant, description: 'Values that ${name} stands for.' },
  ),
  customLevels: option.groups('CustomLevels', { levels: customLevels }, { tolerant, description: 'Levels to define.' }),
  customLevel: customLevels,
};

/** `expandShorthands` turns it into a level and references before the logger is read. */
const levelAndRefs = option.string({ description: 'The level and the names of the appenders, as "INFO, Out, File".' });

const loggersOptions = {
  loggers: option.groups(
    'Logger',
    {
      ...loggerOptions,
      levelAndRefs,
      name: option.string({ required: true, description: loggerOptions.name.description }),
    },
    { tolerant, aliases: ['AsyncLogger'], description: 'A branch of the logger hierarchy.' },
  ),
  root: option.groups(
    'Root',
    { ...loggerOptions, levelAndRefs },
    {
      tolerant,
      aliases: ['AsyncRoot'],
      description: 'The top of the hierarchy. Its default level is ERROR.',
    },
  ),
};

const monitorResourceOptions = {
  uri: option.path({ required: true, description: 'The path of the file, or its file: URL.' }),
};

const JVM_ONLY = 'it applies only to the JVM';

export const rootOptions = {
  name: option.string({ description: 'The name of the configuration.' }),
  status: option.level({ default: 'WARN', description: "The least severe of logwright's own messages to print." }),
  dest: option.path({ default: 'err', description: 'Where they are printed: err, out, or a file.' }),
  monitorInterval: option.duration({
    default: 0,
    unit: 'seconds',
    description: 'How often to look for changes to the file, in seconds; 0 for never.',
  }),
  shutdownTimeout: option.duration({ default: '10s', description: 'How long flush and shutdown wait for appenders.' }),
  logUncaught: option.boolean({
    default: false,
    description: 'Logs uncaught exceptions and unhandled rejections at FATAL, and drains before the process ends.',
  }),
  drainOnSignals: option.boolean({
    default: false,
    description: 'Drains on SIGTERM, SIGINT and SIGHUP before the process ends.',
  }),
  strict: option.boolean({ description: 'Marks the strict XML form. Both forms are always understood.' }),
  packages: option.unsupported('plugins are found through package.json, not by Java package'),
  shutdownHook: option.unsupported('appenders are always flushed at exit', 'enable'),
  verbose: option.unsupported(JVM_ONLY, false),
  advertiser: option.unsupported(JVM_ONLY),
  schema: option.unsupported('the plugins check their own options'),
  AsyncWaitStrategyFactory: option.unsupported(JVM_ONLY),
  monitorResources: option.groups(
    'MonitorResources',
    { resources: option.groups('MonitorResource', monitorResourceOptions, { description: 'A file to watch.' }) },
    { tolerant, description: 'Other files, such as certificates, whose change reloads the configuration.' },
  ),
  ...definitionOptions,
  filter: filterOption,
  redaction: option.element(Redaction, { description: 'What to mask in every event.' }),
  appenders: option.groups(
    'Appenders',
    { appenders: option.elements(Appender, { description: 'A destination for events.' }) },
    { tolerant, description: 'The destinations for events.' },
  ),
  loggers: option.groups('Loggers', loggersOptions, { tolerant, description: 'Which events go to which appenders.' }),
};

export type RootSettings = OptionValues<typeof rootOptions>;

/** The options of the root element, from which every other element of a configuration can be reached. */
export const configurationOptions: OptionSchema = rootOptions;
