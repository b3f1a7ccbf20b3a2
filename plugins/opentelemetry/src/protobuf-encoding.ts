import type { AnyValue, KeyValue } from './any-value';
import { type Bytes, type Encoding, toText } from './encoding';
import { field, readFields } from './protobuf-wire';

// The field ids are those of opentelemetry-proto's common.proto, logs.proto and logs_service.proto.

function anyValue({ stringValue, boolValue, intValue, doubleValue, arrayValue, kvlistValue }: AnyValue): Bytes {
  if (stringValue !== undefined) return field.string(1, stringValue);
  if (boolValue !== undefined) return field.int(2, Number(boolValue));
  if (intValue !== undefined) return field.int(3, intValue);
  if (doubleValue !== undefined) return field.double(4, doubleValue);
  if (arrayValue) return field.bytes(5, repeated(1, arrayValue.values.map(anyValue)));
  return kvlistValue ? field.bytes(6, keyValues(1, kvlistValue.values)) : '';
}

function keyValue({ key, value }: KeyValue): Bytes {
  return field.string(1, key) + field.bytes(2, anyValue(value));
}

const repeated = (id: number, messages: readonly Bytes[]): Bytes =>
  messages.map((each) => field.bytes(id, each)).join('');
const keyValues = (id: number, entries: readonly KeyValue[]): Bytes => repeated(id, entries.map(keyValue));
const hex = (id: number, digits: string): Bytes =>
  field.bytes(
    id,
    digits.replace(/../g, (pair) => String.fromCharCode(parseInt(pair, 16))),
  );
const textIn = (value: unknown): string => (typeof value === 'object' ? toText(value as Uint8Array) : '');

export const protobufEncoding: Encoding = {
  contentType: 'application/x-protobuf',

  record: ({ flags, traceId, spanId, ...record }) =>
    [
      field.fixed64(1, BigInt(record.timeUnixNano)),
      field.int(2, record.severityNumber),
      field.string(3, record.severityText),
      field.bytes(5, anyValue(record.body)),
      keyValues(6, record.attributes),
      field.int(7, record.droppedAttributesCount),
      flags === undefined ? '' : field.fixed32(8, flags),
      traceId === undefined ? '' : hex(9, traceId),
      spanId === undefined ? '' : hex(10, spanId),
      field.fixed64(11, BigInt(record.observedTimeUnixNano)),
    ].join(''),

  request(attributes, scopes) {
    const resource = keyValues(1, attributes) + field.int(2, 0);
    const scopeLogs = [...scopes].map(
      ([name, records]) => field.bytes(1, field.string(1, name)) + repeated(2, records),
    );
    return field.bytes(1, field.bytes(1, resource) + repeated(2, scopeLogs));
  },

  partialSuccess(body) {
    const nested = readFields(body).get(1);
    const fields = typeof nested === 'object' ? readFields(nested) : undefined;
    return { rejected: Number(fields?.get(1) ?? 0), message: textIn(fields?.get(2)) };
  },

  failureMessage: (body) => textIn(readFields(body).get(2)),
};
