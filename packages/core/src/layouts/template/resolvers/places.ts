import type { CallSite } from '../../../events/call-site';
import type { LogEvent } from '../../../events/log-event';
import { option, type OptionInput } from '../../../registry/option';
import { plugin } from '../../../registry/plugin-registry';
import type { Data } from '../../../values/data';
import { FRAME_PARTS, withoutFolder } from '../../text/java-shapes';
import { type TemplateContext, TemplateResolver } from '../template-resolver';
import { HINTS, type Hints } from '../../hints';

const category = TemplateResolver.CATEGORY;

const field = option.choice(Object.keys(FRAME_PARTS) as (keyof typeof FRAME_PARTS)[], {
  required: true,
  description: 'The part to write.',
});
const options = { field, stringified: option.boolean({ default: false, description: 'Writes the line as a string.' }) };

@plugin({ name: 'source', category, options, description: 'The call site, if locationInfoEnabled is set.' })
export class SourceResolver extends TemplateResolver<typeof options> {
  readonly [HINTS]: Hints = { isDisabled: !this.context.locationInfoEnabled };
  override readonly requiresLocation = true;

  resolve({ location }: LogEvent): Data | undefined {
    if (!location) return undefined;
    const part = FRAME_PARTS[this.options.field](withoutFolder(location));
    return this.options.stringified ? String(part) : part;
  }
}

const frameOptions = { field };

@plugin({ name: 'stackTraceElement', category, options: frameOptions, description: 'A part of one stack frame.' })
export class StackFrameResolver extends TemplateResolver<typeof frameOptions> {
  constructor(given: OptionInput<typeof frameOptions>, context: TemplateContext) {
    super(given, context);
    if (!context.isInFrame) throw new Error('stackTraceElement belongs in a stack trace element template');
  }

  resolve(_event: LogEvent, frame?: CallSite): Data | undefined {
    return frame && FRAME_PARTS[this.options.field](frame);
  }
}
