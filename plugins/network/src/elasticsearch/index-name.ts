import { type ConfigurationScope, type LogEvent, OptionError } from 'logwright';

/** A name such as `<logs-{now/d}>`, which the server works out. */
const DATE_MATH = /^<.+>$/;
const LONGEST_EVENT_PART = 64;

function problemWith(name: string): string | undefined {
  if (/^$|^[-_+]|^\.\.?$/.test(name)) return 'must not be empty or begin with -, _ or +';
  if (name !== name.toLowerCase()) return 'must be in lower case';
  const [forbidden] = /[\\/*?"<>|,#:\s]/.exec(name) ?? [];
  return forbidden && `must not have "${forbidden}" in it`;
}

/** Event data may fill in a part of a name. It has no `-` or `.`, which separate the parts that templates match. */
function asPart(value: string): string {
  return value
    .slice(0, LONGEST_EVENT_PART)
    .toLowerCase()
    .replace(/[^a-z\d_]/g, '_');
}

/** Checks the `index` option, and gives the name for each event. */
export function compileIndexName(index: string, scope: ConfigurationScope): (event: LogEvent) => string {
  const [prefix = ''] = index.split('${');
  if (prefix === '' && index !== '') {
    throw new OptionError('index', 'must begin with text of its own, so that an event cannot choose any index');
  }
  const problem = DATE_MATH.test(index) ? undefined : problemWith(prefix);
  if (problem) throw new OptionError('index', problem);
  return scope.compile(index, asPart);
}
