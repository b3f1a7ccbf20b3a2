import { option, type OptionValues } from '../../registry/option';

/** The options that every `BatchingAppender` has. */
export const batchingOptions = {
  batchSize: option.integer({ default: 1000, min: 1, description: 'The most events in one batch.' }),
  maxBatchSize: option.size({ default: '512KB', min: 1, description: 'The most bytes in a batch of several events.' }),
  batchDelay: option.duration({ default: '20ms', description: 'How long an event may wait for a batch to fill.' }),
  maxQueueSize: option.size({
    default: '48MB',
    min: 1,
    description: 'The most bytes that may wait. Beyond it, new events are dropped and counted.',
  }),
  retryDelay: option.duration({
    default: '100ms',
    min: 1,
    description: 'The first wait after a failure. It doubles each time.',
  }),
  maxRetryDelay: option.duration({ default: '10s', min: 1, description: 'The longest wait between two attempts.' }),
  maxRetries: option.integer({
    min: 0,
    description: 'How often a batch is tried again. Without it, there is no limit.',
  }),
  sendTimeout: option.duration({ default: '15s', description: 'How long one attempt may take; 0 for no limit.' }),
  // Below the configuration's 10 s, so that the appender has counted its losses and closed when shutdown() resolves.
  shutdownTimeout: option.duration({
    default: '8s',
    description: 'How long to go on delivering on a flush, when the appender stops, or when the program ends.',
  }),
};

export type BatchingSettings = OptionValues<typeof batchingOptions> & { readonly name: string };
