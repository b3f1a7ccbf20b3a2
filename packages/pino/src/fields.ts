import type { Settings } from './settings';
import { isStandardForErrors } from './std-serializers';
import { copyOf, type Fields, isError, isObject, read, setOwn, toData, unreadable } from './values';

function serialize(fields: Fields, settings: Settings, keepsErrors: boolean): Fields {
  let copy: Fields | undefined;
  for (const key of settings.serializedKeys) {
    if (!Object.hasOwn(fields, key)) continue;
    let result: unknown;
    try {
      const value = fields[key];
      const serializer = Object.hasOwn(settings.serializers, key)
        ? settings.serializers[key]
        : settings.serializers.err;
      if (value === undefined || (keepsErrors && isError(value) && isStandardForErrors(serializer!))) continue;
      result = serializer!(value);
    } catch (thrown) {
      result = unreadable(thrown);
    }
    setOwn((copy ??= copyOf(fields)), key, result);
  }
  return copy ?? fields;
}

function screen(fields: Fields, { family }: Settings): Fields {
  let copy: Fields | undefined;
  for (const key of Object.keys(fields)) {
    const value = read(fields, key);
    let result: unknown;
    try {
      result = family.dialect!.screen(value, key);
    } catch (thrown) {
      result = unreadable(thrown);
    }
    if (result !== value) setOwn((copy ??= copyOf(fields)), key, result);
  }
  return copy ?? fields;
}

/**
 * The fields that logwright shows for an object that is not plain. Its properties will not do: those of a socket hold
 * credentials, and a Map has none. A field that has a serializer keeps its value for that.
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

/** An error that holds only what is left of one after redaction. */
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
  let prepared = serialize(fields, settings, keepsErrors);
  if (settings.family.dialect !== undefined) prepared = screen(prepared, settings);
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
