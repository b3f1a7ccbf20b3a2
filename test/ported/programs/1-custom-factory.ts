// A factory that supports every type, and makes its configuration with the builder.
import {
  type AppenderComponentBuilder,
  type Configuration,
  type ConfigurationBuilder,
  ConfigurationFactory,
  type ConfigurationSource,
  ConsoleAppender,
  Filter,
  Level,
  type LoggerContext,
  LogManager,
  MarkerManager,
  order,
  plugin,
} from 'logwright';

@plugin({ name: 'ShopFactory', category: ConfigurationFactory.CATEGORY })
@order(50)
export class ShopFactory extends ConfigurationFactory {
  static define(title: string, shop: ConfigurationBuilder): Configuration {
    shop.setConfigurationName(title);
    shop.setStatusLevel(Level.ERROR);
    shop.add(
      shop.newFilter('ThresholdFilter', Filter.Result.ACCEPT, Filter.Result.NEUTRAL).addAttribute('level', Level.DEBUG),
    );
    const screen: AppenderComponentBuilder = shop
      .newAppender('Screen', 'CONSOLE')
      .addAttribute('target', ConsoleAppender.Target.SYSTEM_OUT);
    screen.add(shop.newLayout('PatternLayout').addAttribute('pattern', '[%t] %-5level %c: %msg%n%throwable'));
    screen.add(
      shop.newFilter('MarkerFilter', Filter.Result.DENY, Filter.Result.NEUTRAL).addAttribute('marker', 'NOISE'),
    );
    shop.add(screen);
    shop.add(shop.newLogger('shop', Level.DEBUG).add(shop.newAppenderRef('Screen')).addAttribute('additivity', false));
    shop.add(shop.newRootLogger(Level.ERROR).add(shop.newAppenderRef('Screen')));
    return shop.build();
  }

  override getConfiguration(context: LoggerContext, source: ConfigurationSource): Configuration {
    return this.getNamedConfiguration(context, source.toString(), null);
  }

  // Java tells this overload of getConfiguration from the other by its parameters.
  getNamedConfiguration(_context: LoggerContext, title: string, _location: URL | null): Configuration {
    return ShopFactory.define(title, ShopFactory.newConfigurationBuilder());
  }

  override getSupportedTypes(): string[] {
    return ['*'];
  }
}

LogManager.getLogger('shop.cart').debug('once');
LogManager.getLogger('shop.cart').error(MarkerManager.getMarker('NOISE'), 'denied');
LogManager.getLogger('other').debug('accepted');
LogManager.getLogger('other').trace('too fine');
console.log(LogManager.getContext(false).getConfiguration().getName());
