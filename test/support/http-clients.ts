import { runNode } from './child';

/** Runs the program of `test/fixtures/http-clients` in `cwd` and holds its guarantees. Gives each value's form. */
export async function expectShortAndMasked(cwd: string, sources: string[]) {
  const { stdout, stderr } = await runNode(['program.js', ...sources], { cwd });
  expect(stderr).toBe('');
  const { leaks, tooLong, fields, lines, exported } = JSON.parse(stdout);
  expect({ leaks, tooLong }).toEqual({ leaks: [], tooLong: [] });
  expect(lines).toBeGreaterThan(100 * sources.length);
  expect(exported).toBeGreaterThan(lines * 100);
  return fields;
}
