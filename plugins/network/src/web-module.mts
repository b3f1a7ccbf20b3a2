// The web entry for `import`. Package checkers want an ES module wherever `import` and `require` get different files.
export * from './web.js';
