export { compileJavaRegex, quoteJavaRegex } from '../../regex/java-regex';
