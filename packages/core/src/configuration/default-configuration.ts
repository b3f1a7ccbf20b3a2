import { ConsoleAppender } from '../node/console/console-appender';
import { Level } from '../events/level';
import { Configuration } from './configuration';
import { createConsoleLayout, defaultLevel } from './defaults';

/** What is in force when no factory gives a configuration: INFO, or the `level` property, to the console. */
export class DefaultConfiguration extends Configuration {
  override getName(): string {
    return 'Default';
  }

  protected override doConfigure(): void {
    const appender = new ConsoleAppender({ name: 'Console', layout: createConsoleLayout() });
    this.addAppender(appender);
    this.getRootLogger().addAppender(appender);
    this.getRootLogger().setLevel(defaultLevel(Level.INFO));
  }
}
