import { setImmediate } from '../../system/timers';

/** Work that yields wherever it may be interrupted. */
export type Steps<Result = void> = Generator<void, Result, void>;

/** In seconds. */
const SLICE = 0.001;
const SORTED_AT_ONCE = 128;

/** Does all of the work now. */
export function runAtOnce<Result>(steps: Steps<Result>): Result {
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
  }
}

/** Does the work a millisecond at a time, and lets the event loop turn in between. `around` wraps each slice. */
export async function runInSlices<Result>(
  steps: Steps<Result>,
  around: <Value>(slice: () => Value) => Value = (slice) => slice(),
): Promise<Result> {
  const slice = (): IteratorResult<void, Result> => {
    const end = process.uptime() + SLICE;
    for (let count = 1; ; count++) {
      const step = steps.next();
      if (step.done || (count % 8 === 0 && process.uptime() >= end)) return step;
    }
  };
  for (;;) {
    const step = around(slice);
    if (step.done) return step.value;
    await new Promise((resolve) => setImmediate(resolve));
  }
}

/** A stable merge sort that can be interrupted. It may reorder `items`. */
export function* sortInSteps<Item>(items: Item[], compare: (a: Item, b: Item) => number): Steps<Item[]> {
  if (items.length <= SORTED_AT_ONCE) {
    yield;
    return items.sort(compare);
  }
  const middle = items.length >>> 1;
  const left = yield* sortInSteps(items.slice(0, middle), compare);
  const right = yield* sortInSteps(items.slice(middle), compare);
  const merged: Item[] = [];
  let [l, r] = [0, 0];
  while (l < left.length && r < right.length) {
    merged.push(compare(left[l]!, right[r]!) > 0 ? right[r++]! : left[l++]!);
    if (merged.length % SORTED_AT_ONCE === 0) yield;
  }
  return merged.concat(left.slice(l), right.slice(r));
}
