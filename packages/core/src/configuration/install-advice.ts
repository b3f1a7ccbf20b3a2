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

/** Advice to install the package that provides a plugin or reads a file type, or nothing. */
export function installAdvice(name: string): string {
  const provider = Object.keys(PACKAGES).find((key) => PACKAGES[key]!.includes(name.toLowerCase()));
  return provider ? `; install ${provider}` : '';
}
