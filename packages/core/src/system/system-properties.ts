import { getEnv, standardProperty } from '#platform';
import { baseFolder } from './base-folder';
import { processWide } from './process-wide';

const values = processWide('systemProperties', () => new Map<string, string>());
const OWN_PREFIX = /^(?:logwright|log4j2?)[._]/i;

/** `log4j2.configurationFile` and `LOGWRIGHT_CONFIGURATION_FILE` both give `logwright.configurationfile`. */
function canonical(key: string): string {
  if (!OWN_PREFIX.test(key)) return key;
  return `logwright.${key.replace(OWN_PREFIX, '').replace(/[._-]/g, '').toLowerCase()}`;
}

function environmentName(key: string): string {
  return key
    .replace(/([a-z\d])([A-Z])/g, '$1_$2')
    .replace(/[.-]/g, '_')
    .toUpperCase();
}

function fromEnvironment(key: string): string | undefined {
  if (!OWN_PREFIX.test(key)) return getEnv(key) ?? getEnv(environmentName(key));
  const setting = environmentName(key.replace(OWN_PREFIX, ''));
  const names = [`LOGWRIGHT_${setting}`, `LOG4J_${setting}`, `LOG4J2_${setting}`, key];
  // `VARIABLE=` is how a shell or a container file says "unset".
  return names.map((name) => getEnv(name)).find(Boolean);
}

/** Java's `user.dir` never changes, so a reload after `process.chdir` finds the folder that the first reading did. */
function fromHost(key: string): string | undefined {
  return key === 'user.dir' ? baseFolder() : standardProperty(key);
}

/** Process-wide settings, as Java's system properties. A key that is not set here is read from the environment. */
export const SystemProperties = {
  /** The value that was set, or else the environment's. */
  get(key: string): string | undefined {
    return (values.size > 0 ? values.get(canonical(key)) : undefined) ?? fromEnvironment(key) ?? fromHost(key);
  },

  /** Sets a value for the whole process, as text. */
  set(key: string, value: string | number | boolean): void {
    values.set(canonical(key), String(value));
  },

  /** Undoes `set`, so that the environment counts again. */
  delete(key: string): void {
    values.delete(canonical(key));
  },
};
