// Nothing imports this file. It makes the compiler hold each platform to the interface.
import type * as node from './node';
import type { Platform } from './platform';
import type * as web from './web';

type Implements<Module extends Platform> = Module;

/** The platforms, each checked against `Platform`. */
export type Platforms = [Implements<typeof node>, Implements<typeof web>];
