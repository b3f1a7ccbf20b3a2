export { BatchSender } from '../../appenders/batching/batch-sender';
