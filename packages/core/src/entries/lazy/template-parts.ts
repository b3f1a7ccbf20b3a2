export { TemplateCompiler } from '../../layouts/template/template-compiler';
export { loadTemplate, parseTemplate } from '../../layouts/template/template-source';
export { TemplateWriter } from '../../layouts/template/template-writer';
