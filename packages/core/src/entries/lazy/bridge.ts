export { bridgeVersion1 } from '../../node/copies/bridge';
