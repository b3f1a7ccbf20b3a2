import { threadId } from '../../../system/thread';
import { ageOf } from './owner';

const loadCluster = (): typeof import('node:cluster').default => require('node:cluster');

function isInCluster(): boolean {
  const cluster = loadCluster();
  // Every process counts as a primary, but only one that forks has settings.
  return cluster.isWorker || cluster.settings.exec !== undefined;
}

/** Whether other threads or processes are likely to run the same configuration. */
export function hasSiblings(): boolean {
  return process.env.pm_id !== undefined || threadId() !== 0 || isInCluster();
}

/** The milliseconds since the program began: a cluster's primary, unless that is pm2, which outlives its programs. */
export function ageOfRun(): number {
  const hasPrimary = process.env.pm_id === undefined && loadCluster().isWorker;
  return Math.max(process.uptime() * 1000, (hasPrimary && ageOf(process.ppid)) || 0);
}

/** Calls `listener` as a worker thread or a cluster worker is made, before it runs. Returns a function that ends that. */
export function onSibling(listener: () => void): () => void {
  const channels = require('node:diagnostics_channel') as typeof import('node:diagnostics_channel');
  const onWorker = (): void => listener();
  const onChild = (): void => (isInCluster() ? listener() : undefined);
  channels.subscribe('worker_threads', onWorker);
  channels.subscribe('child_process', onChild);
  return () => {
    channels.unsubscribe('worker_threads', onWorker);
    channels.unsubscribe('child_process', onChild);
  };
}
