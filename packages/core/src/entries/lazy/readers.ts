export { readJson } from '../../node/formats/json-reader';
export { readProperties } from '../../node/formats/properties-reader';
export { readXml } from '../../node/formats/xml-reader';
export { readYaml } from '../../node/formats/yaml-reader';
