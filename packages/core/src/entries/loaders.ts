import type { LazyName } from './contents';

/** Loads each lazy module. The calls are written out, so that an application's bundler follows them. */
export const LOADERS: Record<LazyName, () => object> = {
  lookups: () => require('#lazy/lookups'),
  assembly: () => require('#lazy/assembly'),
  configuration: () => require('#lazy/configuration'),
  builders: () => require('#lazy/builders'),
  overrides: () => require('#lazy/overrides'),
  converters: () => require('#lazy/converters'),
  resolvers: () => require('#lazy/resolvers'),
  serializers: () => require('#lazy/serializers'),
  appenders: () => require('#lazy/appenders'),
  filters: () => require('#lazy/filters'),
  pattern: () => require('#lazy/pattern'),
  structured: () => require('#lazy/structured'),
  pretty: () => require('#lazy/pretty'),
  pino: () => require('#lazy/pino'),
  file: () => require('#lazy/file'),
  http: () => require('#lazy/http'),
  rolling: () => require('#lazy/rolling'),
};
