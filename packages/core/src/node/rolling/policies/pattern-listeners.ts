import { processWide } from '../../../system/process-wide';
import type { FilePattern } from '../archives/file-pattern';

// Kept beside the policies, so that the class that people extend has no hidden member.
const listeners = processWide('filePatternListeners', () => new WeakMap<object, (pattern: FilePattern) => void>());

/** Has `listener` called with the pattern of the policy's appender. It throws an `OptionError` if that does not suit. */
export function onPattern(policy: object, listener: (pattern: FilePattern) => void): void {
  listeners.set(policy, listener);
}

/** Tells a policy its appender's pattern, if it has asked. */
export function givePattern(policy: object, pattern: FilePattern): void {
  listeners.get(policy)?.(pattern);
}
