export { compilePattern } from '../../layouts/pattern/pattern-compiler';
