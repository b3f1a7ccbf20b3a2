export * from '../../appenders';
