import { Level } from '../events/level';
import { Configuration } from './configuration';
import { stateOf } from './configuration-state';
import { defaultLevel } from './defaults';
import { host } from './host';

/** What is in force when no factory gives a configuration: INFO, or the `level` property, to the console. */
export class DefaultConfiguration extends Configuration {
  override getName(): string {
    return 'Default';
  }

  protected override doConfigure(): void {
    const appender = host.createDefaultAppender('Console');
    stateOf(this).defaultAppender = appender;
    this.addAppender(appender);
    this.getRootLogger().addAppender(appender);
    this.getRootLogger().setLevel(defaultLevel(Level.INFO));
  }
}
