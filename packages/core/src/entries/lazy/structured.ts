export * from '../../layouts';
