import { option } from './option';

/** The options of `<KeyValuePair key="..." value="..."/>`. */
export const keyValuePairOptions = {
  /** The key. */
  key: option.string({ required: true, description: 'The key.' }),
  /** The value, which may hold lookups. */
  value: option.string({ default: '', fromText: true, perEvent: true, description: 'The value.' }),
};

/** The options of `<Property name="...">value</Property>`. */
export const propertyOptions = {
  /** The name. */
  name: option.string({ required: true, description: 'The name.' }),
  /** The value, which may hold lookups. */
  value: option.string({ default: '', fromText: true, perEvent: true, description: 'The value.' }),
};
