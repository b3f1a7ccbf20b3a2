import {
  keyValuePairOptions,
  type LogEvent,
  option,
  OptionError,
  type OptionValues,
  PatternLayout,
  scopeOption,
} from 'logwright';
import { selector, textOf } from './event-data';

const loggerFieldsOptions = {
  pairs: option.groups('KeyValuePair', keyValuePairOptions, { description: 'A parameter; its value is a pattern.' }),
  sdId: option.string({ description: "The name of the element. The default is the context's, mdcId." }),
  enterpriseId: option.string({ description: 'Its enterprise number, if that is not enterpriseNumber.' }),
  discardIfAllFieldsAreEmpty: option.boolean({ default: false, description: 'Leaves them out if all are empty.' }),
};

export const structuredDataOptions = {
  enterpriseNumber: option.string({
    default: '32473',
    description: 'The number after the @ in the names of elements; -1 for none.',
  }),
  id: option.string({ description: "The name of the element that holds an event's fields. The default is Audit." }),
  eventPrefix: option.string({ default: '', description: 'Put before the key of each field.' }),
  includeMDC: option.boolean({ default: true, description: 'Whether context values are included.' }),
  mdcId: option.string({ description: 'The name of the element that holds them. The default is id, or else mdc.' }),
  mdcPrefix: option.string({ default: '', description: 'Put before the key of each context value.' }),
  mdcIncludes: option.list({ aliases: ['includes'], description: 'The only context keys to include.' }),
  mdcExcludes: option.list({ aliases: ['excludes'], description: 'The context keys to leave out.' }),
  mdcRequired: option.list({ aliases: ['required'], description: 'Context keys without which an event fails.' }),
  loggerFields: option.groups('LoggerFields', loggerFieldsOptions, { description: 'More parameters, from patterns.' }),
  scope: scopeOption,
};

type Settings = OptionValues<typeof structuredDataOptions>;

/** Some parameters of the element called `id`. */
interface Source {
  readonly id: string;
  read(event: LogEvent): (readonly [string, string])[];
}

const MAX_NAME_LENGTH = 32;

/** RFC 5424 allows up to 32 printable ASCII characters, other than those that end a name. */
function toName(text: string): string {
  return text.replace(/[^!-~]|[="\]]/g, '_').slice(0, MAX_NAME_LENGTH) || '_';
}

function toId(name: string, enterpriseNumber: string): string {
  const number = enterpriseNumber.trim();
  if (!/^(-1|\d+(\.\d+)*)$/.test(number)) {
    throw new OptionError('enterpriseNumber', `must be a number such as 32473 or 32473.1, not "${number}"`);
  }
  const at = name.includes('@') ? name.indexOf('@') : name.length;
  const suffix = name.slice(at) || (number === '-1' ? '' : `@${number}`);
  // The limit is on the whole id, and the number is the part that must stay whole.
  const room = MAX_NAME_LENGTH - suffix.length;
  if (room < 1)
    throw new OptionError('enterpriseNumber', `is too long: "${suffix}" leaves no room in an id of 32 characters`);
  return toName(toName(name.slice(0, at)).slice(0, room) + suffix);
}

/** The STRUCTURED-DATA part of an RFC 5424 record. */
export class StructuredData {
  readonly requiresLocation: boolean = false;
  readonly #required: readonly string[];
  readonly #sources: Source[] = [];

  constructor(settings: Settings) {
    const { enterpriseNumber, scope } = settings;
    const mdcId = settings.mdcId ?? settings.id ?? 'mdc';
    this.#required = settings.mdcRequired;
    const addData = (name: string, part: 'fields' | 'context', select: ReturnType<typeof selector>): void => {
      const read: Source['read'] = (event) => select(event[part]).map(([key, value]) => [key, textOf(value)]);
      this.#sources.push({ id: toId(name, enterpriseNumber), read });
    };
    addData(settings.id ?? 'Audit', 'fields', selector([], [], settings.eventPrefix));
    if (settings.includeMDC) {
      addData(mdcId, 'context', selector(settings.mdcIncludes, settings.mdcExcludes, settings.mdcPrefix));
    }
    for (const { pairs, sdId, enterpriseId, discardIfAllFieldsAreEmpty } of settings.loggerFields) {
      const fields = pairs.map(({ key, value: pattern }) => ({
        key,
        layout: pattern ? new PatternLayout({ pattern, alwaysWriteExceptions: false, scope }) : undefined,
      }));
      this.requiresLocation ||= fields.some(({ layout }) => layout?.requiresLocation);
      this.#sources.push({
        id: toId(sdId || mdcId, enterpriseId || enterpriseNumber),
        read(event) {
          const entries = fields.map(({ key, layout }) => [key, layout?.format(event) ?? ''] as const);
          return discardIfAllFieldsAreEmpty && entries.every(([, value]) => value === '') ? [] : entries;
        },
      });
    }
  }

  format(event: LogEvent): string {
    const missing = this.#required.find((key) => !Object.hasOwn(event.context, key));
    if (missing !== undefined) throw new Error(`the context has no "${missing}", which mdcRequired asks for`);
    // An element may appear only once, so sources of the same name are merged.
    const elements = new Map<string, (readonly [string, string])[]>();
    for (const { id, read } of this.#sources) {
      const entries = read(event);
      if (entries.length > 0) elements.set(id, elements.get(id)?.concat(entries) ?? entries);
    }
    let text = '';
    for (const [id, entries] of elements) {
      entries.sort(([a], [b]) => Number(a > b) - Number(a < b));
      const parameters = entries.map(([key, value]) => ` ${toName(key)}="${value.replace(/["\\\]]/g, '\\$&')}"`);
      text += `[${id}${parameters.join('')}]`;
    }
    return text || '-';
  }
}
