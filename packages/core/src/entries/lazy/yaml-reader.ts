export { readYaml } from '../../node/formats/yaml-reader';
