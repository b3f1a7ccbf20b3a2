import type { Appender } from '../appenders/appender';

/**
 * What the engine needs of the plugins above it, which it may not import. Each entry file installs its own before it
 * exports anything: `node/host.ts` or `web/host.ts`. The web has none of the optional members.
 */
export interface Host {
  /** The appender of the default configuration. */
  createDefaultAppender(name: string): Appender;
}

/** The installed host. */
export const host = {} as Host;

/** For the entry files. */
export function installHost(members: Host): void {
  Object.assign(host, members);
}
