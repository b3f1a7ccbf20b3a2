export function addExitHooks(idle: () => void, exit: () => void): void {
  process.on('beforeExit', idle);
  process.on('exit', exit);
}

export function isExiting(): boolean {
  return (process as { _exiting?: boolean })._exiting === true;
}
