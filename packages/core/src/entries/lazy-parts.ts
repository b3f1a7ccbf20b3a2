// `#lazy` on Node. `import` evaluates every exported class, so those classes reach their heavy helpers through this.

type Parts<Loaders extends Record<string, () => object>> = {
  readonly [Name in keyof Loaders]: ReturnType<Loaders[Name]>;
};

function onFirstUse<Loaders extends Record<string, () => object>>(loaders: Loaders): Parts<Loaders> {
  const parts = {} as Parts<Loaders>;
  for (const [name, load] of Object.entries(loaders)) {
    const get = (): object => Object.defineProperty(parts, name, { value: load() })[name]!;
    Object.defineProperty(parts, name, { get, configurable: true });
  }
  return parts;
}

/** Each part loads when it is first read. Read it in a constructor or in `start`: later, no file may be left to open. */
export const lazy = onFirstUse({
  batching: (): typeof import('#lazy/batching-parts') => require('#lazy/batching-parts'),
  file: (): typeof import('#lazy/file-parts') => require('#lazy/file-parts'),
  host: (): typeof import('#lazy/host') => require('#lazy/host'),
  http: (): typeof import('#lazy/http-parts') => require('#lazy/http-parts'),
  json: (): typeof import('#lazy/json-reader') => require('#lazy/json-reader'),
  nodeHttp: (): typeof import('#lazy/node-http-parts') => require('#lazy/node-http-parts'),
  pattern: (): typeof import('#lazy/pattern-parts') => require('#lazy/pattern-parts'),
  pretty: (): typeof import('#lazy/pretty-parts') => require('#lazy/pretty-parts'),
  properties: (): typeof import('#lazy/properties-reader') => require('#lazy/properties-reader'),
  redaction: (): typeof import('#lazy/redaction-parts') => require('#lazy/redaction-parts'),
  regex: (): typeof import('#lazy/regex-parts') => require('#lazy/regex-parts'),
  rolling: (): typeof import('#lazy/rolling-parts') => require('#lazy/rolling-parts'),
  sourceFile: (): typeof import('#lazy/source-file') => require('#lazy/source-file'),
  template: (): typeof import('#lazy/template-parts') => require('#lazy/template-parts'),
  time: (): typeof import('#lazy/time-parts') => require('#lazy/time-parts'),
  wrappers: (): typeof import('#lazy/wrappers-parts') => require('#lazy/wrappers-parts'),
  xml: (): typeof import('#lazy/xml-reader') => require('#lazy/xml-reader'),
  yaml: (): typeof import('#lazy/yaml-reader') => require('#lazy/yaml-reader'),
});
