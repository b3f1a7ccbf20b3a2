export { watchFiles } from '../../node/configuration-files/file-monitor';
export { inStartOrder, noteAbsentFiles } from '../../node/start-order';
export { joinTermination } from '../../node/termination';
