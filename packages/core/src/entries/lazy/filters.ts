export * from '../../filters';
