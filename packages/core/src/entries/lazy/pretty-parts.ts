export { Printer } from '../../layouts/pretty/printer';
export { createStyles, paintLevel } from '../../layouts/pretty/styles';
