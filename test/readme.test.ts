import { runNode } from './support/child';
import { application, jsonLinesOf, readText, repository } from './support/scratch';

test("the README's first sample runs as plain JavaScript", async () => {
  const [, sample] = /^```(?:js|ts)\n([^]*?)^```/m.exec(readText(repository, 'README.md'))!;
  const { status, stdout, stderr } = await runNode(['app.mjs'], { cwd: application({ 'app.mjs': sample! }) });
  expect([status, stderr]).toEqual([0, '']);
  expect(jsonLinesOf(stdout)).toMatchObject([
    { msg: 'paid by ada', orderId: 1001 },
    { msg: 'charge failed', err: { message: 'card declined' } },
  ]);
});
