import type { ClusterClient } from './cluster-client';

/** How long a bootstrap server has to itself before the next is asked as well. */
const HEAD_START = 250;

/** The first client to learn the topic's partitions. A server that is silent or down delays the others only briefly. */
export function bootstrap(candidates: readonly (() => ClusterClient)[], signal: AbortSignal): Promise<ClusterClient> {
  return new Promise((resolve, reject) => {
    const clients: ClusterClient[] = [];
    let timer: NodeJS.Timeout | undefined;
    let failures = 0;
    let isOver = false;
    const end = (winner: ClusterClient | undefined, error?: unknown): void => {
      if (isOver) return;
      isOver = true;
      clearTimeout(timer);
      signal.removeEventListener('abort', abort);
      for (const client of clients) if (client !== winner) client.destroy();
      if (winner) resolve(winner);
      else reject(error as Error);
    };
    const abort = (): void => end(undefined, signal.reason);
    const ask = async (create: () => ClusterClient): Promise<void> => {
      const client = create();
      clients.push(client);
      await client.connect();
      end(client);
    };
    const waiting = [...candidates];
    let reason: unknown;
    const askNext = (): void => {
      clearTimeout(timer);
      if (isOver || waiting.length === 0) return;
      timer = setTimeout(askNext, HEAD_START).unref();
      ask(waiting.shift()!).catch((error: unknown) => {
        // A server's own refusal is a better reason to report than another server being unreachable.
        if (!reason || (error as Error).name !== 'KafkaJSConnectionError') reason = error;
        if (++failures === candidates.length) end(undefined, reason);
        else askNext();
      });
    };
    signal.addEventListener('abort', abort);
    askNext();
  });
}
