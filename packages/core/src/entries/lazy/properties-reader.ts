export { readProperties } from '../../node/formats/properties-reader';
