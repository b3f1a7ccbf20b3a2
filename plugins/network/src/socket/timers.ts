// Node's own, which a test's fake timers leave alone. An import would keep the package from being bundled for a Worker.
export const { clearTimeout, setImmediate, setTimeout } = process.getBuiltinModule('node:timers');
