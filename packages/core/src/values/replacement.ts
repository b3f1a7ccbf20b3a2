import { processWide } from '../system/process-wide';

/** The serializers are plugins, which lie above this folder, and a web bundle that only logs has none of its own. */
const shared = processWide('serializers', () => ({ ask: undefined as ((value: object) => unknown) | undefined }));

/** An entry of the package calls this if it has the serializers. */
export function provideSerializers(ask: (value: object) => unknown): void {
  shared.ask = ask;
}

/** What a serializer gives in place of `value`, or `value` itself if none does. Throws what a serializer throws. */
export function replacementOf(value: object): unknown {
  const replacement = shared.ask?.(value);
  return replacement === undefined ? value : replacement;
}
