/** The mode for `rw-r-----` or `640`, or undefined if the text is neither. */
export function parsePermissions(text: string): number | undefined {
  if (/^0?[0-7]{3}$/.test(text)) return parseInt(text, 8);
  if (!/^([r-][w-][x-]){3}$/.test(text)) return undefined;
  return parseInt(text.replace(/[rwx]/g, '1').replaceAll('-', '0'), 2);
}
