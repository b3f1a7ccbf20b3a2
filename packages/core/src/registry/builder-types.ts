// The types of Log4j's builders and factories. log4j-api/ has their code, so that a bundle which only logs has none.
import type { LOG4J_SPELLINGS } from './log4j-spellings';

/** Log4j's other names for an option. */
type Log4jSpelling<Key> = Key extends keyof typeof LOG4J_SPELLINGS ? (typeof LOG4J_SPELLINGS)[Key][number] : never;

/** `setX` and `withX` for an option. */
type SetterName<Key> = Key extends string ? `${'set' | 'with'}${Capitalize<Key> | Log4jSpelling<Key>}` : never;

/** A logger's builder has two more names in Log4j, one of them misspelt there. */
type LoggerSetterName<Key, Keys> = 'additivity' extends Keys
  ? (Key extends 'name' ? 'setLoggerName' | 'withLoggerName' : never) | (Key extends 'filter' ? 'withtFilter' : never)
  : never;

/** An `AppenderRef`, as far as a builder reads one. */
export interface ReferenceToAppender {
  /** The appender, or what stands in for it. */
  readonly appender: { readonly name: string };
}

/** What a setter takes: what the constructor does, and also an appender by its name or by an `AppenderRef`. */
type SetterValue<Input> = [Input] extends [never]
  ? unknown
  : Input extends readonly (infer Item extends { readonly ref: unknown })[]
    ? readonly (Item | ReferenceToAppender)[]
    : Input extends { append(event: never): unknown }
      ? Input | string
      : Input;

/** Collects the options of a component, with a `setX` and a `withX` for each. Null and undefined leave the default. */
export type PluginBuilder<Input, Built> = {
  [Key in keyof Input as SetterName<Key> | LoggerSetterName<Key, keyof Input>]-?: (
    value: SetterValue<NonNullable<Input[Key]>> | null | undefined,
  ) => PluginBuilder<Input, Built>;
} & {
  [Name in `${'set' | 'with'}${'Configuration' | 'Config'}`]: (
    configuration: ConfigurationForBuilder | null | undefined,
  ) => PluginBuilder<Input, Built>;
} & {
  /** Makes a new component at each call. Throws an `OptionError` for an option that is missing or wrong. */
  build(): Built;
};

/** A `Configuration`, which lends a builder its appenders and its properties. */
export interface ConfigurationForBuilder {
  /** The appender of that name. */
  getAppender(name: string): object | undefined;
}

/** `Result` in a call. When the compiler checks an override it erases `Erased` to `any`, and this allows any result. */
export type UnlessErased<Erased, Result> = 0 extends 1 & Erased ? unknown : Result;

/**
 * A static method that a subclass may redefine with any signature, as plugins ported from Log4j do. The compiler erases
 * type parameters only when it compares overloads, so the signature stands twice.
 */
export interface StaticFactory<Parameters extends unknown[], Result> {
  /** Makes the component from Log4j's positional arguments. A `null` leaves the option at its default. */
  <Given extends Parameters>(...args: Given): UnlessErased<Given, Result>;
  /** The same signature again, so that a subclass may redefine the method. */
  <Given extends Parameters>(...args: Given): UnlessErased<Given, Result>;
}

/** The builder of a class, typed from what its constructor takes. */
export type BuilderOf<Type> = Type extends new (options: infer Input) => infer Built
  ? PluginBuilder<Required<NonNullable<Input>>, Built>
  : never;

/** `newBuilder`, which a subclass may redefine as it may a `StaticFactory`. */
export interface BuilderFactory {
  /** A builder with a `setX` and a `withX` for each option of the class. */
  <Type>(this: Type, ...none: never[]): UnlessErased<Type, BuilderOf<Type>>;
  /** The same signature again, so that a subclass may redefine the method. */
  <Type>(this: Type, ...none: never[]): UnlessErased<Type, BuilderOf<Type>>;
}

/** A value that ported code may give as Java's `null`. */
export type Nullable<Value> = Value | null | undefined;
