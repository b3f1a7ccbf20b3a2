import type { ConfigurationScope, scopeOption } from '../lookups/scope';
import { declare } from '../registry/option';

let detached: () => ConfigurationScope;

/** `load` gives the scope of a logger that is made in code. It is called only for one that has properties. */
export function provideDetachedScope(load: () => ConfigurationScope): void {
  detached = load;
}

/** As `scopeOption`, but it loads the code for lookups on first use, so that a program which only logs starts without it. */
export const loggerScopeOption: typeof scopeOption = declare('scope', {
  description: 'The configuration that builds the logger.',
  default: {
    location: undefined,
    warn: (message) => detached().warn(message),
    compile: (text, guard) => detached().compile(text, guard),
  } satisfies ConfigurationScope,
});
