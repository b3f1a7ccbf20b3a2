/** The limits on one value, with all that it holds. docs/durability.md lists them. */
export const LIMITS = {
  depth: 64,
  values: 100_000,
  stringLength: 2 * 1024 * 1024,
  totalLength: 4 * 1024 * 1024,
  bufferBytes: 1024,
} as const;

/** Cuts `text` to `limit` characters, and says so. */
export function clip(text: string, limit: number = LIMITS.stringLength): string {
  return text.length <= limit ? text : `${text.slice(0, limit)}[Truncated ${text.length - limit} characters]`;
}
