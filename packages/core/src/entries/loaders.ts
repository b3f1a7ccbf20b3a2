import type { LazyName } from './contents';

/** Loads each lazy module. The calls are written out, so that an application's bundler follows them. */
export const LOADERS: Record<LazyName, () => object> = {
  lookups: () => require('#lazy/lookups'),
  assembly: () => require('#lazy/assembly'),
  classes: () => require('#lazy/classes'),
  builders: () => require('#lazy/builders'),
  overrides: () => require('#lazy/overrides'),
  converters: () => require('#lazy/converters'),
  resolvers: () => require('#lazy/resolvers'),
  serializers: () => require('#lazy/serializers'),
  pino: () => require('#lazy/pino'),
};
