import type { MetadataStore } from '../types';

export function openMetadataStore(): MetadataStore | undefined {
  try {
    // This entry adds no globals.
    const reflect = require('reflect-metadata/no-conflict') as MetadataStore;
    reflect.defineMetadata('logwright:order', 0, {});
    return reflect;
  } catch {
    // It throws at its first use when another polyfill, such as @abraham/reflection, was loaded first.
    return undefined;
  }
}
