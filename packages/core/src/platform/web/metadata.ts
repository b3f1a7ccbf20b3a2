import type { MetadataStore } from '../types';

export function openMetadataStore(): MetadataStore | undefined {
  return undefined;
}
