export { PrettyLayout, type PrettyRecord } from '../../layouts/pretty/pretty-layout';
