export { readJson } from '../../node/formats/json-reader';
