// Watches for a copy of logwright that shares version 1, which release 0.1.0 does. It may load before or after this one.
import { processWide } from '../../system/process-wide';
import { whenShared } from './when-shared';

const bridgeVersion1 = (): void => (require('#lazy/bridge') as typeof import('#lazy/bridge')).bridgeVersion1();

processWide('watchingForVersion1', () => whenShared(1, 'registry', bridgeVersion1));
