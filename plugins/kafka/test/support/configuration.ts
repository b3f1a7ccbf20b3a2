import '@logwright/kafka';
import { Kafka, logLevel, Partitioners } from 'kafkajs';
import { afterTest, logTo, runWithAppender } from '../../../../test/support/appender-under-test';

export const propertiesOf = (values: object) => ({
  Property: Object.entries(values).map(([name, value]) => ({ name, value: `${value}` })),
});

/** Runs `body` in an application whose configuration file sends each message, on a line, to the topic `logs`. */
export function runWithKafka(properties: object, body: string, attributes = '', env = {}) {
  const children = Object.entries(properties).map(([name, value]) => `<Property name="${name}">${value}</Property>`);
  const appender = `<Kafka name="A" topic="logs" ${attributes}><PatternLayout pattern="%m%n"/>${children.join('')}</Kafka>`;
  return runWithAppender('@logwright/kafka', appender, body, { env });
}

export const QUICK_RETRY = { initialRetryTime: 2, maxRetryTime: 10 };

/** An appender in this process, with a client of its own or with a producer of kafkajs as an application would make it. */
export function logToKafka(
  servers: string,
  client: 'its own client' | 'a given producer',
  options = {},
  retry: object = QUICK_RETRY,
) {
  const common = {
    topic: 'logs',
    key: '$${ctx:user:-}',
    PatternLayout: { pattern: '%m' },
    maxRetryDelay: 20,
    ...options,
  };
  if (client === 'its own client')
    return logTo('Kafka', { ...common, ...propertiesOf({ 'bootstrap.servers': servers }) });
  const kafka = new Kafka({ brokers: servers.split(','), logLevel: logLevel.NOTHING, retry });
  const producer = kafka.producer({ createPartitioner: Partitioners.DefaultPartitioner });
  // Not awaited: it waits for its requests, which end when the servers stop.
  afterTest(() => void producer.disconnect());
  return logTo('Kafka', { ...common, producer });
}

export const CLIENTS = ['its own client', 'a given producer'] as const;
export const numbersBelow = (count: number) => Array.from({ length: count }, (_, number) => number);
export const distinct = (numbers: number[]) => [...new Set(numbers)].sort((a, b) => a - b);
