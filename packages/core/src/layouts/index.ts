export { JsonLayout } from './structured/json-layout';
export { LogfmtLayout } from './structured/logfmt-layout';
export { JsonTemplateLayout } from './template/json-template-layout';
export { type TemplateContext, type TemplatePart, TemplateResolver } from './template/template-resolver';
