import type { MetadataStore } from '../types';

export function openMetadataStore(): MetadataStore {
  const byTarget = new WeakMap<object, Record<string, unknown>>();
  return {
    defineMetadata: (key, value, target) => void byTarget.set(target, { ...byTarget.get(target), [key]: value }),
    getOwnMetadata: (key, target) => byTarget.get(target)?.[key],
  };
}
