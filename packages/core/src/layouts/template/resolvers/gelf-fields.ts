import type { LogEvent } from '../../../events/log-event';
import { plugin } from '../../../registry/plugin-registry';
import { type Data, setOwn } from '../../../values/data';
import { textOf } from '../../../values/data-text';
import { flatten } from '../../structured/flatten';
import { UniqueKeys } from '../../structured/unique-keys';
import { TemplateResolver } from '../template-resolver';

/**
 * Graylog takes off the first underscore, and then discards these: its own fields, and those of its search index.
 * GelfLayout in @logwright/network has the same list.
 */
const DISCARDED =
  /^_(|id|message|(short|full)_message|source|host|timestamp|level|streams|gl2_.*[^_]|_(id|ttl|source|all|index|type|score|routing|version))$/;

@plugin({
  name: 'gelfFields',
  category: TemplateResolver.CATEGORY,
  description:
    "The context and the fields as GELF's additional fields: flat strings and numbers, under keys that it allows.",
})
export class GelfFieldsResolver extends TemplateResolver {
  override readonly flattens = true;

  resolve({ context, fields }: LogEvent): Data {
    const record: Record<string, Data> = {};
    const keys = new UniqueKeys();
    flatten({ ...context, ...fields }, '_', (path, value) => {
      const name = `_${path.replace(/[^\w.-]/gu, '_')}`;
      const wanted = DISCARDED.test(name) ? `${name}_` : name;
      // Graylog stores a dot as an underscore, so the two clash.
      const stored = wanted.replaceAll('.', '_');
      const free = keys.claim(stored, (each) => DISCARDED.test(each));
      const key = free === stored ? wanted : free;
      setOwn(record, key, typeof value === 'number' ? value : textOf(value));
    });
    return record;
  }
}
