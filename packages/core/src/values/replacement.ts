import { processWide } from '../system/process-wide';

/** What the serialiser needs of the serializers. */
export interface Serializers {
  /** The first answer for `value` that is not undefined. */
  ask(value: object): unknown;
  /** Whether there is none but the built-in ones. */
  areAllBuiltIn(): boolean;
}

/** Serializers are plugins, and this folder may not import the registry. So they are handed in. */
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
 * True for an instance that no serializer would take, such as a database row, so that none need be asked. The checks
 * rule out all that the built-in ones know: errors, HTTP messages, emitters, parsed URLs, host objects, and instances
 * without a field.
 */
export function isJustFields(value: object): boolean {
  if (value instanceof Error) return false;
  if ('headers' in value || 'on' in value || 'toJSON' in value || 'slashes' in value) return false;
  if (Object.prototype.toString.call(value) !== '[object Object]') return false;
  for (const key in value) {
    // Only the first key is looked at.
    if (!Object.hasOwn(value, key) || typeof value[key as keyof object] === 'function') break;
    return shared.serializers?.areAllBuiltIn() ?? true;
  }
  return false;
}
