import { commandLine } from '#platform';
import { option } from '../../../registry/option';
import { plugin } from '../../../registry/plugin-registry';
import type { Data } from '../../../values/data';
import { TemplateResolver } from '../template-resolver';

const options = {
  index: option.integer({ min: 0, description: "The argument's position after the script's name, from 0." }),
  key: option.string({ description: 'The argument that comes before it, such as --port.' }),
};

@plugin({ name: 'main', category: TemplateResolver.CATEGORY, options, description: 'A command-line argument.' })
export class ArgumentResolver extends TemplateResolver<typeof options> {
  readonly #argument = this.#find(commandLine());

  resolve(): Data | undefined {
    return this.#argument;
  }

  #find(args: readonly string[]): string | undefined {
    const { index, key } = this.options;
    if (key === undefined && index !== undefined) return args[index];
    if (key === undefined || index !== undefined) throw new Error('main needs either index or key');
    return args.includes(key) ? args[args.indexOf(key) + 1] : undefined;
  }
}
