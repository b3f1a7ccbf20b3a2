export { readXml } from '../../node/formats/xml-reader';
