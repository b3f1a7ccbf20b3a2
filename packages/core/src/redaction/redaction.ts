import { lazy } from '#lazy';
import { scopeOption } from '../lookups/scope';
import { Component } from '../registry/component';
import { option, type OptionInput } from '../registry/option';
import { plugin } from '../registry/plugin-registry';
import type { Mask } from '../values/data';
import { MASK } from './mask-of';

/** The options of `Redaction`. */
const redactionOptions = {
  keys: option.list({
    aliases: ['key'],
    description: 'Keys whose values are masked, at any depth. api_key, apiKey and API-Key are one key.',
  }),
  paths: option.list({
    aliases: ['path'],
    description: 'Paths whose values are masked, as user.name or cards[*].number.',
  }),
  patterns: option.list({
    aliases: ['pattern'],
    separator: null,
    description: 'Regular expressions whose matches are masked, in the message and in every value.',
  }),
  mask: option.string({ default: '[REDACTED]', description: 'What is shown in place of a secret.' }),
  scope: scopeOption,
};

const CLOSED = '[REDACTED: the redaction rules are broken]';

/** Stands in for rules that could not be read: since anything may be a secret, everything is masked. */
export const MASK_EVERYTHING: Mask = { readsText: true, under: () => CLOSED, text: () => CLOSED };

/** Masks secrets in every event before any appender sees it. */
@plugin({
  name: 'Redaction',
  aliases: ['Redact'],
  category: 'Redaction',
  options: redactionOptions,
  strict: true,
  description: 'Masks secrets in every event before any appender sees it.',
})
export class Redaction extends Component<typeof redactionOptions> {
  /** The category under which such plugins are registered. */
  static readonly CATEGORY: string = 'Redaction';

  /** @internal */
  readonly [MASK]: Mask;

  constructor(given: OptionInput<typeof redactionOptions>) {
    super(given);
    const { keys, paths, patterns, mask, scope } = this.options;
    if (keys.length + paths.length + patterns.length === 0)
      throw new Error('there are no keys, paths or patterns to mask');
    this[MASK] = lazy.redaction.compileMask({
      keys: lazy.redaction.readKeys(keys),
      paths: lazy.redaction.readPaths(paths),
      patterns: lazy.redaction.readPatterns(patterns, (message) => scope.warn(message, 'patterns')),
      replacement: mask,
    });
  }
}
