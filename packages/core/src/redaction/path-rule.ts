/** The keys of a path, each as `comparable` gives it. `*` stands for any one key or index. */
export type PathRule = readonly string[];

const SEGMENT = /(?:^|\.)([^.[\]"'\s](?:[^.[\]]*[^.[\]\s])?)|\[(\d+|\*)\]|\["([^"]+)"\]|\['([^']+)'\]/y;

/** The form in which keys are compared, where `api_key`, `apiKey` and `API-Key` are one. */
export function comparable(key: string): string {
  return key.toLowerCase().replace(/[-_\s]/g, '') || key;
}

/** One key may spell out a path, as `user.password` does in a flat record and `user[password]` in a form. */
export function partsOf(key: string): string[] {
  return key.split(/[.[\]]+/).filter(Boolean);
}

/** Reads `user.password`, `cards[*].number` or `headers["x.y"]`. Returns undefined for anything else. */
export function parsePath(path: string): PathRule | undefined {
  const keys: string[] = [];
  for (SEGMENT.lastIndex = 0; SEGMENT.lastIndex < path.length;) {
    const match = SEGMENT.exec(path);
    if (!match) return undefined;
    // `**` or `pass*` would look like a wildcard and mask nothing.
    if (match[1]?.includes('*') && match[1] !== '*') return undefined;
    keys.push(comparable((match[1] ?? match[2] ?? match[3] ?? match[4])!));
  }
  return keys;
}
