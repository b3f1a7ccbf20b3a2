import { lazy } from '#lazy';
import { option } from '../../../registry/option';
import { plugin } from '../../../registry/plugin-registry';
import { OptionError } from '../../../registry/resolve-options';
import { messageOf } from '../../../values/kinds';
import { NestingCondition } from './nesting-condition';
import { type CandidateFile, PathCondition } from './path-condition';

/** The options of `IfFileName`. */
const ifFileNameOptions = {
  glob: option.path({ description: 'A glob that the whole path, from the base path on, must match.' }),
  regex: option.string({ description: 'A regular expression to use instead of a glob.' }),
};

/** In Java's globs `**` is any text at all, wherever it stands, and parentheses and bars are plain characters. */
function compileGlob(glob: string): RegExp {
  const picomatch = require('picomatch') as typeof import('picomatch');
  const source = glob.replace(/\\.|\[[^\]]*\]|\*{2,}|[()|+"]/g, (token) =>
    token.startsWith('**') ? '{*,*/**/*}' : token.length === 1 ? `\\${token}` : token,
  );
  const settings = { dot: true, posix: true, nonegate: true, noextglob: true, strictBrackets: true, fastpaths: false };
  return picomatch.makeRe(source, settings);
}

function compile({ glob, regex }: { glob: string | undefined; regex: string | undefined }): RegExp {
  if (!glob && !regex) throw new OptionError('glob', 'or regex is required');
  if (glob && regex) throw new OptionError('regex', 'cannot be given together with glob');
  const [, syntax = glob ? 'glob' : 'regex', source = ''] = /^(?:(glob|regex):)?(.*)$/s.exec(glob || regex!)!;
  try {
    return syntax === 'glob' ? compileGlob(source) : lazy.regex.compileJavaRegex(source, { whole: true });
  } catch (error) {
    throw new OptionError(glob ? 'glob' : 'regex', `is not valid: ${messageOf(error)}`);
  }
}

/** Accepts files by their path. */
@plugin({
  name: 'IfFileName',
  category: PathCondition.CATEGORY,
  options: ifFileNameOptions,
  description: 'Accepts files by their path.',
})
export class IfFileName extends NestingCondition<typeof ifFileNameOptions> {
  readonly #shape = compile(this.options);

  protected matches({ relativePath }: CandidateFile): boolean {
    return this.#shape.test(relativePath);
  }
}
