import type { LogEvent } from '../../../events/log-event';
import { option } from '../../../registry/option';
import { plugin } from '../../../registry/plugin-registry';
import { compileJavaRegex } from '../../../regex/java-regex';
import type { Data } from '../../../values/data';
import { TemplateResolver } from '../template-resolver';

const options = {
  pattern: option.string({ description: 'Writes only the entries that this Java regular expression matches.' }),
};

@plugin({ name: 'ndc', category: TemplateResolver.CATEGORY, options, description: 'The ThreadContext stack.' })
export class ContextStackResolver extends TemplateResolver<typeof options> {
  readonly #wanted = this.options.pattern ? compileJavaRegex(this.options.pattern, { whole: true }) : undefined;

  resolve({ contextStack }: LogEvent): Data | undefined {
    if (contextStack.length === 0) return undefined;
    const entries = contextStack.filter((entry) => this.#wanted?.test(entry) ?? true);
    return entries.length === 0 ? undefined : entries;
  }
}
