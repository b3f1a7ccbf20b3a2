export * from '../../layouts/pattern';
export * from '../../time';
