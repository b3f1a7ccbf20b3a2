import { processWide } from '../system/process-wide';

/** What the serialiser needs of the serializers. */
export interface Serializers {
  /** What the first one that does not pass gives for `value`. */
  ask(value: object): unknown;
  /** Whether there is none but the built-in ones. */
  areAllBuiltIn(): boolean;
}

/** The serializers are plugins, which lie above this folder. */
const shared = processWide('serializers', () => ({ serializers: undefined as Serializers | undefined }));

/** An entry of the package calls this if it has a registry of serializers. */
export function provideSerializers(serializers: Serializers): void {
  shared.serializers = serializers;
}

/** As `provideSerializers`, but it gives way to those of another bundle, which may have a registry. */
export function provideDefaultSerializers(serializers: Serializers): void {
  shared.serializers ??= serializers;
}

/** What a serializer gives in place of `value`, or `value` itself if none does. Throws what a serializer throws. */
export function replacementOf(value: object): unknown {
  const replacement = shared.serializers?.ask(value);
  return replacement === undefined ? value : replacement;
}

/**
 * A short cut: true for an instance that would come out as its own fields, such as a row or an entity. Whatever a
 * built-in serializer knows is an error or an emitter, or has headers, a tag, or no field of its own.
 */
export function isJustFields(value: object): boolean {
  if (value instanceof Error) return false;
  if ('headers' in value || 'on' in value || 'toJSON' in value || 'slashes' in value) return false;
  if (Object.prototype.toString.call(value) !== '[object Object]') return false;
  for (const key in value) {
    if (!Object.hasOwn(value, key) || typeof value[key as keyof object] === 'function') break;
    return shared.serializers?.areAllBuiltIn() ?? true;
  }
  return false;
}
