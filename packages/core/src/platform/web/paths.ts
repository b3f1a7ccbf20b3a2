// There are no files here. The paths that turn up are the URLs of scripts, in stacks.

export function workingFolder(): string {
  return '/';
}

const unchanged = (path: string, _folder?: string): string => path;

export { unchanged as pathOfUrl, unchanged as relativePath, unchanged as resolvePath };

export function basename(path: string): string {
  const withoutQuery = path.split('?', 1)[0]!;
  return withoutQuery.slice(withoutQuery.lastIndexOf('/') + 1);
}

export function dirname(path: string): string {
  const slash = path.lastIndexOf('/');
  return slash === -1 ? '.' : path.slice(0, slash || 1);
}

export function readSmallFile(_file: string, _maxBytes: number): Uint8Array | undefined {
  throw new Error('files need Node.js, and this is the web entry of logwright');
}
