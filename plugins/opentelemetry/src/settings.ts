import type { OptionValues } from 'logwright';
import { type KeyValue, toKeyValues } from './any-value';
import { type Destination, destinationOf } from './destination';
import { type Environment, exporterVariables } from './environment';
import type { AttributeLimits } from './log-record';
import { COMPRESSIONS, type otlpAppenderOptions, PROTOCOLS } from './options';

type Options = OptionValues<typeof otlpAppenderOptions>;

/** Each of these is the option's value if it was given, else that of its OTEL_* variable, else the default. */
export interface Settings {
  readonly destination: Destination;
  readonly protocol: (typeof PROTOCOLS)[number];
  readonly compression: (typeof COMPRESSIONS)[number];
  readonly resource: readonly KeyValue[];
  readonly limits: AttributeLimits;
  readonly sendTimeout: number;
  readonly maxQueuedEvents: number;
}

export const { version: VERSION } = require('../package.json') as { readonly version: string };

const DEFAULT_TIMEOUT = 10_000;
const DEFAULT_ATTRIBUTE_COUNT = 128;

/** The program's name and the SDK's language, as the official SDK gives them on Node.js and elsewhere. */
function describeHost(): { service: string; language: string } {
  const program = (globalThis.process as Partial<NodeJS.Process> | undefined)?.execPath?.split(/[\\/]/).at(-1);
  if (!program) return { service: 'unknown_service', language: 'webjs' };
  return { service: `unknown_service:${program}`, language: 'nodejs' };
}

function resourceOf({ serviceName, resourceAttributes }: Options, environment: Environment): KeyValue[] {
  const service = (name: string | undefined): [string, string][] => (name ? [['service.name', name]] : []);
  const host = describeHost();
  const attributes = new Map([
    ...service(host.service),
    ['telemetry.sdk.language', host.language],
    ['telemetry.sdk.name', 'logwright'],
    ['telemetry.sdk.version', VERSION],
    ...environment.pairs(['OTEL_RESOURCE_ATTRIBUTES']),
    ...service(environment.string(['OTEL_SERVICE_NAME'])),
    ...resourceAttributes.map(({ name, value }): [string, string] => [name, value]),
    ...service(serviceName),
  ]);
  return toKeyValues([...attributes]);
}

/** An SDK's exporter and its batch processor each have a timeout, and the shorter one ends an attempt. */
function timeoutOf(environment: Environment): number {
  const exporter = environment.integer(exporterVariables('TIMEOUT')) ?? DEFAULT_TIMEOUT;
  const processor = environment.integer(['OTEL_BLRP_EXPORT_TIMEOUT']) ?? 0;
  return exporter && processor ? Math.min(exporter, processor) : exporter || processor;
}

export function settingsOf(given: Options, environment: Environment): Settings {
  const limit = (name: string): number | undefined =>
    environment.integer([`OTEL_LOGRECORD_ATTRIBUTE_${name}_LIMIT`, `OTEL_ATTRIBUTE_${name}_LIMIT`]);
  return {
    destination: destinationOf(given, environment),
    protocol: given.protocol ?? environment.choice(exporterVariables('PROTOCOL'), PROTOCOLS) ?? 'http/json',
    compression: given.compression ?? environment.choice(exporterVariables('COMPRESSION'), COMPRESSIONS) ?? 'none',
    resource: resourceOf(given, environment),
    limits: {
      count: given.attributeCountLimit ?? limit('COUNT') ?? DEFAULT_ATTRIBUTE_COUNT,
      valueLength: given.attributeValueLengthLimit ?? limit('VALUE_LENGTH') ?? Infinity,
    },
    sendTimeout: given.sendTimeout ?? timeoutOf(environment),
    maxQueuedEvents: given.maxQueuedEvents ?? environment.integer(['OTEL_BLRP_MAX_QUEUE_SIZE'], 1) ?? Infinity,
  };
}
