import { workingFolder } from '#platform';
import { chosen } from '../configuration/chosen-factory';
import { type ConfigurationInput, isLocation } from '../configuration/load';
import { SystemProperties } from '../system/system-properties';

type Choices = Readonly<Record<'file' | 'namedFactory' | 'givenFactory', unknown>>;

/** What a configuration is made from, kept so that it can be made again. */
export interface Origin {
  /** Undefined for the automatic rules. */
  readonly input: ConfigurationInput | undefined;
  /** Where relative paths start, whatever `process.chdir` does later. */
  readonly folder: string;
  /** The properties and the factory that were set when it was made. */
  readonly choices: Choices;
  /** The files that were found the last time. Undefined until a configuration has been made from it. */
  readonly files?: readonly string[];
}

function currentChoices(): Choices {
  return {
    file: SystemProperties.get('logwright.configurationFile'),
    namedFactory: SystemProperties.get('logwright.configurationFactory'),
    givenFactory: chosen.factory,
  };
}

/** The origin of a configuration that is asked for now. */
export function newOrigin(input?: ConfigurationInput): Origin {
  return { input, folder: workingFolder(), choices: currentChoices() };
}

/** The origin for a reload: the same one, unless the program has chosen a file or a factory since. */
export function latestOrigin(origin: Origin): Origin {
  const { input, folder } = origin;
  const choices = currentChoices();
  const hasChanged = (key: keyof Choices): boolean => choices[key] !== origin.choices[key];
  const isNew = (key: keyof Choices): boolean => !!choices[key] && hasChanged(key);
  if (isNew('file')) return newOrigin();
  const isSteeredElsewhere =
    input === undefined
      ? hasChanged('file') || hasChanged('namedFactory') || hasChanged('givenFactory')
      : // A location is offered to the new factory anyway.
        !isLocation(input) && (isNew('namedFactory') || isNew('givenFactory'));
  return isSteeredElsewhere ? { input: undefined, folder, choices } : origin;
}
