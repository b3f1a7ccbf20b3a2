import { option } from '../../../registry/option';
import { resolveOptions } from '../../../registry/resolve-options';
import { compileJavaRegex, quoteJavaRegex } from '../../../regex/java-regex';

const truncationOptions = {
  suffix: option.string({ description: "The line that stands for what was cut. The default is the layout's." }),
  pointMatcherStrings: option.list({ separator: null, description: 'Texts after which to cut.' }),
  pointMatcherRegexes: option.list({ separator: null, description: 'Java regular expressions after which to cut.' }),
};

const options = {
  truncation: option.group('truncation', truncationOptions, { required: true, description: 'Where to cut.' }),
};

/** Where the text of a cause, or of a member of an AggregateError, starts. */
const NEXT_ERROR = /\n(?= *(?:Caused by|Error \d+ of \d+): )/;

/** Compiles `{ "truncation": ... }` into a function that cuts each error of a stack trace after the first point found. */
export function compileTruncation(given: object, defaultSuffix: string): (trace: string) => string {
  const {
    suffix = defaultSuffix,
    pointMatcherStrings,
    pointMatcherRegexes,
  } = resolveOptions(options, given).truncation;
  const points = [...pointMatcherStrings.map(quoteJavaRegex), ...pointMatcherRegexes].map((source) =>
    compileJavaRegex(`(?ms)${source}`),
  );
  const cut = (text: string): string => {
    const match = points.map((point) => point.exec(text)).find(Boolean);
    return match ? `${text.slice(0, match.index + match[0].length)}\n${suffix}` : text;
  };
  return (trace) => trace.split(NEXT_ERROR).map(cut).join('\n');
}
