import { host } from './host';

/** What our own packages provide, in lower case. */
const PACKAGES: Readonly<Record<string, readonly string[]>> = {
  '@logwright/network': [
    'socket',
    'syslog',
    'http',
    'loki',
    'elasticsearch',
    'opensearch',
    'rfc5424layout',
    'sysloglayout',
    'gelflayout',
  ],
  '@logwright/kafka': ['kafka'],
  '@logwright/opentelemetry': ['opentelemetry', 'otlp'],
  '@logwright/pino': ['pinotransport'],
  '@logwright/toml': ['.toml'],
};

const NODE_ONLY = ['socket', 'syslog', 'rfc5424layout', 'sysloglayout', 'gelflayout', 'kafka', 'pinotransport'];

/** How to get the package that provides a plugin or reads a file type, as a clause to add to a message, or nothing. */
export function installAdvice(name: string): string {
  const provider = Object.keys(PACKAGES).find((key) => PACKAGES[key]!.includes(name.toLowerCase()));
  if (!provider) return '';
  if (host.discoverPlugins) return `; install ${provider}`;
  return NODE_ONLY.includes(name.toLowerCase())
    ? '; it needs Node.js, and this is the web entry of logwright'
    : `; import ${provider}`;
}
