import '../../web/host';

export * from '../logging';
