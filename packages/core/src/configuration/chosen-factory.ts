import { processWide } from '../system/process-wide';

/** Holds the instance given to `ConfigurationFactory.setConfigurationFactory`. */
export const chosen = processWide('configurationFactory', () => ({ factory: undefined as object | undefined }));
