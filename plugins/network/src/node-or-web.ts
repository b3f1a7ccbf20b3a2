// For hosts that ask for the web and may have Node all the same: workerd with nodejs_compat, and Jest's jsdom environment.
export = globalThis.process?.getBuiltinModule?.('node:fs') ? require('./index') : require('./web');
