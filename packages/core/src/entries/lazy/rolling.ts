export * from '../../node/rolling';
