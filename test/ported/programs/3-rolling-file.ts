// A rolling file with two policies, which the builder knows only as components.
import {
  type AppenderComponentBuilder,
  type ComponentBuilder,
  ConfigurationBuilderFactory,
  Configurator,
  ConsoleAppender,
  type LayoutComponentBuilder,
  Level,
  type LoggerContext,
} from 'logwright';

const shop = ConfigurationBuilderFactory.newConfigurationBuilder();
shop.setStatusLevel(Level.ERROR);
shop.setConfigurationName('Shop');
let destination: AppenderComponentBuilder = shop
  .newAppender('Screen', 'CONSOLE')
  .addAttribute('target', ConsoleAppender.Target.SYSTEM_OUT);
destination.add(shop.newLayout('PatternLayout').addAttribute('pattern', '%d %msg%n%throwable'));
shop.add(destination);
const line: LayoutComponentBuilder = shop.newLayout('PatternLayout').addAttribute('pattern', '%c %msg%n');
const when: ComponentBuilder = shop
  .newComponent('Policies')
  .addComponent(shop.newComponent('CronTriggeringPolicy').addAttribute('schedule', '0 0 0 29 2 ?'))
  .addComponent(shop.newComponent('SizeBasedTriggeringPolicy').addAttribute('size', '1K'));
destination = shop
  .newAppender('Orders', 'RollingFile')
  .addAttribute('fileName', 'logs/orders.log')
  .addAttribute('filePattern', 'logs/old/orders-%d{MM-dd-yy}.log.gz')
  .add(line)
  .addComponent(when);
shop.add(destination);
shop.add(shop.newLogger('orders', Level.DEBUG).add(shop.newAppenderRef('Orders')).addAttribute('additivity', false));
shop.add(shop.newRootLogger(Level.DEBUG).add(shop.newAppenderRef('Orders')));
const context: LoggerContext = Configurator.initialize(shop.build());

context.getLogger('orders').debug('x'.repeat(2000));
context.getLogger('other').debug('after the rollover');
