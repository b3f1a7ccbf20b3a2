import type { ComponentTemplate } from './option';

/** A template from a configuration, with what was learnt by building it once without an event. */
export interface RehearsedTemplate<Instance, Referenced> extends ComponentTemplate<Instance> {
  /** The component built without an event, which must never be started. Undefined if it needs one. */
  readonly sample: Instance | undefined;
  /** The components that it refers to by name. */
  readonly references: readonly Referenced[];
}
