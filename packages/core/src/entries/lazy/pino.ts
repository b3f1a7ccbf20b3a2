export { PinoLayout } from '../../layouts/pino-layout';
