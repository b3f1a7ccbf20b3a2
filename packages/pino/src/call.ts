import { type Marker, MarkerManager } from 'logwright';
import { toJson } from './json';
import { convertAsPino, type Cursor, printf } from './printf';
import type { LoggerState } from './state';
import { stdSerializers } from './std-serializers';
import { copyOf, type Fields, isError, isObject, isRecord, kindOf, read, setOwn, toData } from './values';

function isMarker(value: Fields): value is Fields & Marker {
  const { name, isInstanceOf } = value;
  return (
    typeof isInstanceOf === 'function' &&
    typeof name === 'string' &&
    MarkerManager.getMarker(name) === (value as object)
  );
}

/** The arguments of one logging call, read by pino's rules. Those that pino would leave out are kept. */
export class Call implements Cursor {
  fields: Fields | undefined = undefined;
  /** Usually text, but pino logs any value in the message's place as it is. */
  message: unknown = undefined;
  marker: Marker | undefined = undefined;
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
    this.#format();
    while (this.next < args.length) this.#keep(args[this.next++]);
    if (this.message === undefined && this.fields !== undefined) this.#borrowMessage(this.fields);
  }

  /** `value` as it reads inside a message, with its secrets hidden. */
  show(value: unknown): string {
    const { redactor, family } = this.#state.settings;
    const hidden = redactor ? redactor.value(value) : value;
    if (this.#state.takesEvents) return family.link!.logger.textOf(hidden);
    return typeof hidden === 'object'
      ? String(toJson(hidden))
      : typeof hidden === 'function'
        ? `${toData(hidden)}`
        : String(hidden);
  }

  #fieldsFor(given: Fields): Fields {
    const { errorKey, dialect } = this.#state.settings.family;
    try {
      if (isError(given)) return { [errorKey]: given };
      const fields = dialect !== undefined ? dialect.fieldsFor(given) : this.#httpFields(given);
      if (fields !== given) return fields;
      if (given.constructor === Object || kindOf(given) === 'Object' || Array.isArray(given)) return given;
    } catch {
      return copyOf(given);
    }
    // A Map, a Date or a URL has no properties to speak for it.
    const data = toData(given);
    return isObject(data) && !Array.isArray(data) ? data : { value: data };
  }

  #httpFields(given: Fields): Fields {
    const key =
      given.method && given.headers && given.socket ? 'req' : typeof given.setHeader === 'function' ? 'res' : '';
    if (key === '') return given;
    // logwright's own short form masks the credentials.
    const isLeftWhole = this.#state.takesEvents && !Object.hasOwn(this.#state.settings.serializers, key);
    return { [key]: isLeftWhole ? given : stdSerializers[key](given) };
  }

  #format(): void {
    const { msgPrefix, family } = this.#state.settings;
    const { dialect } = family;
    let { message } = this;
    if (message === undefined || message === null) return;
    if (dialect !== undefined) {
      if (typeof message !== 'string') {
        this.message = undefined;
        this.next--;
        return;
      }
      if (this.next === this.args.length) message = dialect.screen(message);
    }
    if (msgPrefix !== undefined) message = msgPrefix + (typeof message === 'string' ? message : this.show(message));
    if (typeof message === 'string' && this.next < this.args.length) {
      message = printf(message, this, dialect?.convert ?? convertAsPino, (value) => this.show(value));
    }
    this.message = message;
  }

  /** An argument that is left over becomes the error or more fields if it can, and else joins the message. */
  #keep(given: unknown): void {
    const { errorKey, dialect } = this.#state.settings.family;
    if (given === undefined) return;
    if (isObject(given)) {
      if (this.#state.takesEvents && !this.marker && isMarker(given)) return void (this.marker = given);
      const more = isError(given) ? { [errorKey]: given } : isRecord(given) ? this.#fieldsFor(given) : undefined;
      if (more && this.#addFields(more)) return;
    }
    const value = dialect ? dialect.screen(given) : given;
    const text = isError(value) && !this.#state.takesEvents ? this.show(stdSerializers.err(value)) : this.show(value);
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

  /** Without a message or a field that stands for one, the error's is used. */
  #borrowMessage(fields: Fields): void {
    const { format, family, msgPrefix = '' } = this.#state.settings;
    const own = read(fields, format.messageKey);
    if (own === undefined) {
      const error = read(fields, family.errorKey);
      const message = error ? read(error, 'message') : undefined;
      this.message = family.dialect ? family.dialect.screen(message) : message;
    } else if (family.dialect && typeof own === 'string') {
      this.fields = { ...copyOf(fields), [format.messageKey]: msgPrefix + family.dialect.screen(own) };
    }
  }
}
