import type { LogEvent } from '../../../events/log-event';
import { option } from '../../../registry/option';
import { plugin } from '../../../registry/plugin-registry';
import type { Data } from '../../../values/data';
import { lineMessage } from '../../json-line-parts';
import { type TemplateContext, TemplateResolver } from '../template-resolver';
import { HINTS, type Hints } from '../../hints';

const options = {
  stringified: option.boolean({ default: false, description: 'Always writes a string.' }),
  fallbackKey: option.string({ description: 'Always writes an object, with a message under this key.' }),
  ifBlank: option.string({ description: 'The text that stands in for a blank message.' }),
};

@plugin({
  name: 'message',
  category: TemplateResolver.CATEGORY,
  options,
  description: 'The message or, for a call that has only fields, those.',
})
export class MessageResolver extends TemplateResolver<typeof options> {
  resolve(event: LogEvent): Data {
    const { stringified, fallbackKey, ifBlank } = this.options;
    if (!stringified && event.message === '' && Object.keys(event.fields).length > 0) return event.fields;
    const message = event.template === '' ? lineMessage(event) : event.message;
    const text = ifBlank !== undefined && message.trim() === '' ? ifBlank : message;
    return fallbackKey === undefined ? text : { [fallbackKey]: text };
  }
}

const NOT_KEPT = 'an event keeps its parameters only as part of its message; log them as fields';
const parameterOptions = {
  stringified: option.boolean({ description: 'Accepted so that the template loads.' }),
  index: option.integer({ min: 0, description: 'Accepted so that the template loads.' }),
};

@plugin({
  name: 'messageParameter',
  category: TemplateResolver.CATEGORY,
  options: parameterOptions,
  description: `Writes nothing, and warns: ${NOT_KEPT}.`,
})
export class MessageParameterResolver extends TemplateResolver<typeof parameterOptions> {
  readonly [HINTS]: Hints = { isDisabled: true };

  constructor(given: object, context: TemplateContext) {
    super(given, context);
    context.scope.warn(`messageParameter is left out: ${NOT_KEPT}`);
  }

  resolve(): undefined {
    return undefined;
  }
}
