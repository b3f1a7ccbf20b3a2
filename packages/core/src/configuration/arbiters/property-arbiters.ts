import { getEnv } from '#platform';
import { option } from '../../registry/option';
import { plugin } from '../../registry/plugin-registry';
import { SystemProperties } from '../../system/system-properties';
import { Arbiter } from './arbiter';

const options = {
  propertyName: option.string({ required: true, description: 'The name of the setting.' }),
  propertyValue: option.string({ description: 'The value that it must have. Without this, any value will do.' }),
};

function matches(actual: unknown, wanted: string | undefined): boolean {
  return typeof actual === 'string' && (wanted === undefined || actual === wanted);
}

@plugin({
  name: 'SystemPropertyArbiter',
  category: Arbiter.CATEGORY,
  options,
  description: 'Keeps its elements if a system property is set, or has a given value.',
})
export class SystemPropertyArbiter extends Arbiter<typeof options> {
  isCondition(): boolean {
    return matches(SystemProperties.get(this.options.propertyName.trim()), this.options.propertyValue);
  }
}

@plugin({
  name: 'EnvironmentArbiter',
  category: Arbiter.CATEGORY,
  options,
  description: 'Keeps its elements if an environment variable is set, or has a given value.',
})
export class EnvironmentArbiter extends Arbiter<typeof options> {
  isCondition(): boolean {
    return matches(getEnv(this.options.propertyName.trim()), this.options.propertyValue);
  }
}
