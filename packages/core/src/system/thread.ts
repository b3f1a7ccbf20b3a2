import { threadId } from '#platform';

export { threadId };

/** `main`, or `worker-1` and so on. */
export function threadName(): string {
  return threadId() === 0 ? 'main' : `worker-${threadId()}`;
}
