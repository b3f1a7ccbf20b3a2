const os = (): typeof import('node:os') => require('node:os') as typeof import('node:os');
const isWindows = process.platform === 'win32';
const SYSTEMS: Readonly<Record<string, string>> = { Darwin: 'Mac OS X', Windows_NT: 'Windows' };
const PROCESSORS: Readonly<Record<string, string>> = { x64: 'amd64', ia32: 'x86', arm64: 'aarch64' };
const locale = (): Intl.Locale => new Intl.Locale(new Intl.DateTimeFormat().resolvedOptions().locale);

const PROPERTIES = new Map<string, () => string | undefined>([
  ['user.home', () => os().homedir()],
  ['user.name', () => os().userInfo().username],
  ['user.language', () => locale().language],
  ['user.country', () => locale().region],
  ['user.timezone', () => new Intl.DateTimeFormat().resolvedOptions().timeZone],
  ['os.name', () => SYSTEMS[os().type()] ?? os().type()],
  ['os.arch', () => PROCESSORS[process.arch] ?? process.arch],
  ['os.version', () => os().release()],
  ['java.io.tmpdir', () => os().tmpdir()],
  ['file.encoding', () => 'UTF-8'],
  ['file.separator', () => (isWindows ? '\\' : '/')],
  ['path.separator', () => (isWindows ? ';' : ':')],
  ['line.separator', () => os().EOL],
]);

export function standardProperty(key: string): string | undefined {
  try {
    return PROPERTIES.get(key)?.();
  } catch {
    // A container may run under a user id that has no account. Java says "?" then.
    return key === 'user.name' ? '?' : undefined;
  }
}
