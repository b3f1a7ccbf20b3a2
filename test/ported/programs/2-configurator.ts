// The builder's configuration, put in force by the Configurator.
import {
  ConfigurationBuilderFactory,
  Configurator,
  ConsoleAppender,
  Filter,
  Level,
  type LoggerContext,
  MarkerManager,
} from 'logwright';

const shop = ConfigurationBuilderFactory.newConfigurationBuilder();
shop.setStatusLevel(Level.ERROR);
shop.setConfigurationName('Shop');
shop.add(
  shop.newFilter('ThresholdFilter', Filter.Result.ACCEPT, Filter.Result.NEUTRAL).addAttribute('level', Level.DEBUG),
);
const screen = shop.newAppender('Screen', 'CONSOLE').addAttribute('target', ConsoleAppender.Target.SYSTEM_OUT);
screen.add(shop.newLayout('PatternLayout').addAttribute('pattern', '[%t] %-5level %c: %msg%n%throwable'));
screen.add(shop.newFilter('MarkerFilter', Filter.Result.DENY, Filter.Result.NEUTRAL).addAttribute('marker', 'NOISE'));
shop.add(screen);
shop.add(shop.newLogger('shop', Level.DEBUG).add(shop.newAppenderRef('Screen')).addAttribute('additivity', false));
shop.add(shop.newRootLogger(Level.ERROR).add(shop.newAppenderRef('Screen')));
const context: LoggerContext = Configurator.initialize(shop.build());

context.getLogger('shop.cart').debug('once');
context.getLogger('shop.cart').error(MarkerManager.getMarker('NOISE'), 'denied');
context.getLogger('other').debug('accepted');
context.getLogger('other').trace('too fine');
console.log(context.getConfiguration().getName());
