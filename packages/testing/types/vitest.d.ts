// The part of Vitest that src/vitest.mts uses, so that building does not need Vitest installed.
// The integration tests compile against the real declarations.
export declare const expect: { extend(matchers: object): void };
