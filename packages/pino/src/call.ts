import { shownFields } from './fields';
import { toJson } from './json';
import { convertAsPino, type Cursor, printf } from './printf';
import type { Dialect } from './settings';
import type { LoggerState } from './state';
import { stdSerializers } from './std-serializers';
import { copyOf, type Fields, isError, isObject, isPlain, isRecord, kindOf, read, setOwn, toData } from './values';

/** The arguments of one logging call, read by pino's rules. Those that pino would leave out are kept. */
export class Call implements Cursor {
  fields: Fields | undefined = undefined;
  /** Usually text, but pino logs any value in the message's place as it is. */
  message: unknown = undefined;
  /** For an adapter: the arguments that are left over, which logwright's logger reads by its own rules. */
  rest: unknown[] | undefined = undefined;
  next = 1;
  readonly args: readonly unknown[];
  readonly #state: LoggerState;

  constructor(state: LoggerState, args: readonly unknown[]) {
    this.args = args;
    this.#state = state;
    const first = args[0];
    if (typeof first === 'object' || first === undefined) {
      if (isObject(first)) this.fields = this.#fieldsFor(first);
      // pino would print an error in the message's place as {}.
      if (!isError(args[1])) this.message = first === null && args.length === 1 ? null : args[this.next++];
    } else {
      this.message = first;
    }
    const { dialect } = state.settings.family;
    if (dialect !== undefined) {
      this.#readAs(dialect);
    } else {
      this.#format();
      while (this.next < args.length) this.#keep(args[this.next++]);
      if (this.message === undefined && this.fields !== undefined) this.#borrowMessage(this.fields);
    }
  }

  /** `value` as it reads inside a message, with its secrets hidden. */
  show(value: unknown): string {
    const { redactor, family } = this.#state.settings;
    const hidden = redactor ? redactor.value(value) : value;
    if (this.#state.takesEvents) return family.link!.logger.textOf(hidden);
    return String(isObject(hidden) ? toJson(hidden) : typeof hidden === 'function' ? toData(hidden) : hidden);
  }

  /** Whether the configuration would mask a part of `value`, as it does a URL's token. */
  holdsSecret(value: object): boolean {
    return this.#state.takesEvents && !isPlain(value as Fields) && /\[redacted/i.test(this.show(value));
  }

  #fieldsFor(given: Fields): Fields {
    const { errorKey, dialect } = this.#state.settings.family;
    try {
      if (isError(given)) return { [errorKey]: given };
      const fields = dialect !== undefined ? dialect.fieldsFor(given) : this.#httpFields(given);
      if (fields !== given || isPlain(given) || (dialect !== undefined && !isRecord(given))) return fields;
      if (!this.#state.takesEvents && (kindOf(given) === 'Object' || Array.isArray(given))) return given;
    } catch {
      return copyOf(given);
    }
    return shownFields(given, this.#state.settings);
  }

  #httpFields(given: Fields): Fields {
    const isRequest = given.method && given.headers && given.socket;
    if (!isRequest && typeof given.setHeader !== 'function') return given;
    const key = isRequest ? 'req' : 'res';
    // logwright's own short form masks the credentials.
    const isLeftWhole = this.#state.takesEvents && !Object.hasOwn(this.#state.settings.serializers, key);
    return { [key]: isLeftWhole ? given : stdSerializers[key](given) };
  }

  #format(): void {
    const { msgPrefix, family } = this.#state.settings;
    if (this.message === undefined || this.message === null) return;
    if (msgPrefix !== undefined) this.message = msgPrefix + this.#messageText();
    if (typeof this.message === 'string' && this.next < this.args.length) {
      this.message = printf(this.message, this, family.dialect?.convert ?? convertAsPino);
    }
  }

  /** Reads the call for an adapter, which takes only text as a message and leaves other values to logwright's logger. */
  #readAs(dialect: Dialect): void {
    const { args, fields } = this;
    if (typeof this.message !== 'string') {
      const isLoneNull = args.length === 1 && args[0] === null;
      if (this.message !== undefined && !isLoneNull) this.next--;
      this.message = undefined;
    }
    if (this.message === undefined && this.next >= args.length && fields !== undefined) {
      const own = read(fields, 'msg');
      if (typeof own === 'string' && isRecord(fields)) {
        const { msg, ...others } = copyOf(fields);
        [this.message, this.fields] = [msg, others];
      }
    }
    if (this.message !== undefined && this.next >= args.length) this.message = dialect.screen(this.message);
    this.#format();
    if (this.next < args.length) this.rest = args.slice(this.next).map((value) => screened(value, dialect));
  }

  /** An argument that is left over becomes the error or more fields if it can, and else joins the message. */
  #keep(value: unknown): void {
    if (value === undefined) return;
    const canBeFields = isObject(value) && (isError(value) || isRecord(value));
    if (canBeFields && this.#addFields(this.#fieldsFor(value as Fields))) return;
    const text = this.show(isObject(value) && !this.#state.takesEvents ? toData(value) : value);
    this.message = this.message === undefined ? text : `${this.#messageText()} ${text}`;
  }

  #messageText(): string {
    return typeof this.message === 'string' ? this.message : this.show(this.message);
  }

  #addFields(more: Fields): boolean {
    const fields = copyOf(this.fields ?? {});
    const keys = Object.keys(more);
    if (keys.some((key) => Object.hasOwn(fields, key))) return false;
    for (const key of keys) setOwn(fields, key, read(more, key));
    this.fields = fields;
    return true;
  }

  /** Takes the error's message for a call that has none, unless a field has the message's key. */
  #borrowMessage(fields: Fields): void {
    const { format, family } = this.#state.settings;
    const error = read(fields, format.messageKey) === undefined ? read(fields, family.errorKey) : undefined;
    if (error) this.message = read(error, 'message');
  }
}

function screened(value: unknown, dialect: Dialect): unknown {
  // logwright's logger would call a function, which pino's callers do not expect.
  if (typeof value === 'function') return () => value;
  try {
    return dialect.screen(value);
  } catch {
    return value;
  }
}
