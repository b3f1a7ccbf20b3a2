import { Level } from '../../../events/level';
import type { LogEvent } from '../../../events/log-event';
import { option } from '../../../registry/option';
import { plugin } from '../../../registry/plugin-registry';
import { OptionError } from '../../../registry/resolve-options';
import type { Data } from '../../../values/data';
import { TemplateResolver } from '../template-resolver';
import { HINTS, type Hints } from '../../hints';

/** The least severe first. A custom level counts as the next more severe of these, as in Log4j. */
const SEVERITIES = [
  { level: Level.TRACE, keyword: 'DEBUG', code: 7, gcp: 'DEBUG', lambda: 'TRACE' },
  { level: Level.DEBUG, keyword: 'DEBUG', code: 7, gcp: 'DEBUG', lambda: 'DEBUG' },
  { level: Level.INFO, keyword: 'INFO', code: 6, gcp: 'INFO', lambda: 'INFO' },
  { level: Level.WARN, keyword: 'WARNING', code: 4, gcp: 'WARNING', lambda: 'WARN' },
  { level: Level.ERROR, keyword: 'ERROR', code: 3, gcp: 'ERROR', lambda: 'ERROR' },
  { level: Level.FATAL, keyword: 'ALERT', code: 1, gcp: 'EMERGENCY', lambda: 'FATAL' },
  { level: Level.OFF, keyword: 'EMERG', code: 0, gcp: 'EMERGENCY', lambda: 'FATAL' },
];

const options = {
  field: option.choice(['name', 'severity'], { required: true, description: 'The part to write.' }),
  severity: option.group(
    'severity',
    {
      field: option.choice(['keyword', 'code', 'gcp', 'lambda'], {
        required: true,
        description: "Syslog's word or number, or the word of Google Cloud or AWS Lambda.",
      }),
    },
    { description: 'The form of the severity.' },
  ),
};

@plugin({ name: 'level', category: TemplateResolver.CATEGORY, options, description: "The level's name or severity." })
export class LevelResolver extends TemplateResolver<typeof options> {
  readonly [HINTS]: Hints = { isNeverTruncated: true, dependsOn: 'logger' };
  readonly #form = this.options.field === 'name' ? undefined : (this.options.severity?.field ?? refuse());

  resolve({ level }: LogEvent): Data {
    return this.#form ? SEVERITIES.find((row) => level.isLessSpecificThan(row.level))![this.#form] : level.name;
  }
}

function refuse(): never {
  throw new OptionError('severity', 'is required, as in "severity": { "field": "code" }');
}
