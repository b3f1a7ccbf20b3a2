// The web entry. It only passes names on, so an application's bundler drops a module of which it imports no name.
export * from './logging';
export * from './plugins';
export { ConfigurationBuilder, ConfigurationBuilderFactory, ConfigurationFactory } from './builder';
