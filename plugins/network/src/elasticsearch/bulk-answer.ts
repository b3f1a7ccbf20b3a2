import type { DeliveryError, HttpAnswer, ItemVerdict } from 'logwright';

/** What the bulk API says of one action. */
export interface BulkItem {
  readonly status: number;
  readonly error?: unknown;
}

/** Whether an answer from any server is one of the bulk API that says some items failed. */
export function rejectsItems(answer: HttpAnswer): boolean {
  const text = answer.text();
  if (!/"errors"\s*:\s*true/.test(text)) return false;
  try {
    const { errors, items } = JSON.parse(text) as { errors?: unknown; items?: unknown };
    return errors === true && Array.isArray(items);
  } catch {
    // The flag stands before the items, so the start of an answer that was cut has it.
    return /^[^[]*"errors"\s*:\s*true[^[]*"items"/.test(text.slice(0, 200));
  }
}

/** Undefined if the body is no answer of the bulk API. */
export function readBulkItems(answer: HttpAnswer): BulkItem[] | undefined {
  try {
    const { items } = JSON.parse(answer.text()) as { items: Record<string, BulkItem>[] };
    // Each is under the name of its action.
    const results = items.map((item) => Object.values(item)[0]!);
    return results.every(({ status }) => typeof status === 'number') ? results : undefined;
  } catch {
    return undefined;
  }
}

/**
 * A full queue or a missing shard is temporary. A 500 may be the document's own fault, and would then hold up the queue
 * for ever, so it is tried again only if `mayRetry500`.
 */
export function verdictOn({ status }: BulkItem, mayRetry500 = false): ItemVerdict {
  if (status >= 200 && status < 300) return 'written';
  return [408, 429, 502, 503, 504].includes(status) || (status === 500 && mayRetry500) ? 'retry' : 'failed';
}

/** The `error` of an item or of a whole answer, as text. */
export function describeError(error: unknown): string | undefined {
  if (typeof error !== 'object' || error === null) return typeof error === 'string' ? error : undefined;
  const { type, reason, caused_by: cause } = error as { type?: unknown; reason?: unknown; caused_by?: unknown };
  return [type, reason, describeError(cause)].filter((part) => typeof part === 'string').join(': ') || undefined;
}

/** The error that gives each item its verdict. It quotes the first item that is lost, and the first to be sent again. */
export function bulkError(
  answer: HttpAnswer,
  items: readonly BulkItem[],
  verdicts: readonly ItemVerdict[],
): DeliveryError {
  const describe = (verdict: ItemVerdict, outcome: string): string | undefined => {
    const item = items[verdicts.indexOf(verdict)];
    return item && `an item ${outcome} ${[item.status, describeError(item.error)].filter(Boolean).join(' ')}`;
  };
  const reason = [describe('failed', 'was refused with'), describe('retry', 'may be sent again after')]
    .filter(Boolean)
    .join('; ');
  return answer.toError({ reason, verdicts, retry: true });
}
