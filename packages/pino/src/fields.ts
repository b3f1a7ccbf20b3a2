import type { Settings } from './settings';
import { isStandardForErrors } from './std-serializers';
import { copyOf, type Fields, isError, isObject, read, setOwn, toData, unreadable } from './values';

const { hasOwnProperty } = Object.prototype;

/** Applies the serializers and then an adapter's screen, in one pass and with at most one copy. */
function serialize(fields: Fields, settings: Settings, keepsErrors: boolean): Fields {
  const { serializedKeys, serializerList } = settings;
  const { dialect } = settings.family;
  let copy: Fields | undefined;
  for (const key in fields) {
    if (!hasOwnProperty.call(fields, key)) continue;
    let index = serializedKeys.length - 1;
    while (index >= 0 && serializedKeys[index] !== key) index--;
    if (index < 0 && dialect === undefined) continue;
    let result: unknown;
    try {
      const value = (result = fields[key]);
      if (index >= 0 && value !== undefined) {
        const serializer = serializerList[index]!;
        if (!(keepsErrors && isError(value) && isStandardForErrors(serializer))) result = serializer(value);
      }
      if (dialect !== undefined) result = dialect.screen(result, key);
      if (result === value && (index < 0 || result === undefined || isError(result))) continue;
    } catch (thrown) {
      result = unreadable(thrown);
    }
    setOwn((copy ??= copyOf(fields)), key, result);
  }
  return copy ?? fields;
}

/**
 * The fields that logwright shows for an object that is not plain. Its own properties would be wrong: a socket's
 * hold credentials, and a Map has none. A field that has a serializer keeps its original value, which the serializer expects.
 */
export function shownFields(given: Fields, { serializedKeys }: Settings): Fields {
  const data = toData(given);
  const fields = isObject(data) ? { ...data } : { value: data };
  for (const key of serializedKeys) {
    if (given.toJSON === undefined && Object.hasOwn(given, key) && Object.hasOwn(fields, key))
      setOwn(fields, key, read(given, key));
  }
  return fields;
}

/** Turns the fields of a redacted error back into an error, so that the event still has one. */
function errorFrom({ type, message, stack, ...fields }: Fields): Error {
  const error = Object.create(Error.prototype) as Fields;
  for (const [key, value] of Object.entries({ name: type, message, stack })) {
    Object.defineProperty(error, key, { value, writable: true, configurable: true });
  }
  for (const [key, value] of Object.entries(fields)) setOwn(error, key, value);
  return error as unknown as Error;
}

/**
 * `fields` after the serializers and redaction; a copy only if they change something. With `keepsErrors`, an error that
 * has no serializer of the application's own stays an error, for the layout to show.
 */
export function prepareFields(fields: Fields, settings: Settings, keepsErrors: boolean): Fields {
  const prepared = serialize(fields, settings, keepsErrors);
  if (settings.redactor === undefined) return prepared;
  const hidden = settings.redactor.fields(prepared);
  if (hidden === prepared || !keepsErrors) return hidden;
  const { errorKey } = settings.family;
  const error = hidden[errorKey];
  if (isObject(error) && !isError(error) && isError(prepared[errorKey])) hidden[errorKey] = errorFrom(error);
  return hidden;
}

/** The message after its serializer and redaction, which apply to it as to a field. */
export function prepareMessage(message: unknown, { format, serializers, serializedKeys, redactor }: Settings): unknown {
  const key = format.messageKey;
  if (message === undefined) return undefined;
  if (serializedKeys.includes(key)) {
    try {
      message = serializers[key]!(message);
    } catch (thrown) {
      message = unreadable(thrown);
    }
  }
  return redactor === undefined ? message : redactor.field(key, message);
}
