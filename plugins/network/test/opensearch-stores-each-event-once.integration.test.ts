import * as http from 'node:http';
import { logNumbers, numbersIn, runWithAppender } from '../../../test/support/appender-under-test';
import { scratchFolder, writeFiles } from '../../../test/support/scratch';
import { listen, vacantPort } from '../../../test/support/servers';
import { hasMicromamba, installOpenSearch } from './support/opensearch';
import { host } from './support/receivers';

(hasMicromamba ? describe : describe.skip)('with a real OpenSearch, which micromamba installs', () => {
  let server: ReturnType<typeof installOpenSearch>;

  beforeAll(async () => {
    server = installOpenSearch(await vacantPort());
    await server.start();
  }, 600_000);
  afterAll(() => server?.kill());

  const run = (attributes: string, body: string, url = server.url) =>
    runWithAppender('@logwright/network', `<OpenSearch name="A" url="${url}" ${attributes}/>`, body, {
      timeout: 170_000,
    });

  async function hitsIn(index: string) {
    await server.call('POST', `/${index}/_refresh`);
    const hits = [];
    let page = await server.call('POST', `/${index}/_search?scroll=1m`, { size: 10_000, sort: '_doc' });
    while (page.hits.hits.length > 0) {
      hits.push(...page.hits.hits);
      page = await server.call('POST', '/_search/scroll', { scroll: '1m', scroll_id: page._scroll_id });
    }
    return hits;
  }

  const messagesIn = async (index: string) => (await hitsIn(index)).map((hit) => hit._source.message).sort();
  const storedNumbers = async (index: string) => numbersIn((await messagesIn(index)).join()).sort((a, b) => a - b);
  const upTo = (count: number) => Array.from({ length: count }, (_, number) => number);

  test('a data stream takes the default documents, compressed and through a pipeline', async () => {
    await server.call('PUT', '/_index_template/logs', { index_patterns: ['logs-*-*'], data_stream: {} });
    await server.call('PUT', '/_ingest/pipeline/mark', { processors: [{ set: { field: 'marked', value: true } }] });
    const { counters, stderr } = await run(
      'compression="gzip" pipeline="mark"',
      `ThreadContext.put('trace_id', 'abc');
      log.error({ order: 7 }, 'one 語\\ntwo', new TypeError('no card', { cause: new Error('expired') }));`,
    );
    expect([stderr, counters.written]).toEqual(['', 1]);
    expect(await hitsIn('logs-generic-default')).toMatchObject([
      { _index: '.ds-logs-generic-default-000001', _source: { message: 'one 語\ntwo', order: 7, marked: true } },
    ]);
    const must = Object.entries({ 'log.level': 'ERROR', 'error.type': 'TypeError', 'trace.id': 'abc' });
    const query = { bool: { must: must.map(([name, value]) => ({ match: { [name]: value } })) } };
    expect((await server.call('POST', '/logs-generic-default/_count', { query })).count).toBe(1);
  });

  const ODD_FIELDS = [
    `{ user: 'ann' }`,
    `{ user: { id: 7 } }`,
    `{ host: 'a', log: 'b', error: 'c', ecs: 'd', process: 'e', event: 'f', trace: 'g', span: 'h' }`,
    `{ message: 'mine', '@timestamp': 'never' }`,
    `{ _id: 1, _index: 2, _source: 3, _routing: 4, _version: 5, _seq_no: 6, _ignored: 7, _field_names: 8 }`,
    `{ _data_stream_timestamp: 1, _doc_count: 'x', _nested_path: 3, _type: 4, _size: 5 }`,
    `{ _primary_term: 'x', _tombstone: 'x', _recovery_source: 'x' }`,
    `{ method: 'GET', url: '/a?b=1', status: 200, durationMs: 1.5, remoteAddress: '::1' }`,
    `{ url: 'https://example.com/a' }`,
    `{ big: 2n ** 70n, nothing: undefined, ratio: NaN, lone: '\\ud800', nul: '\\0' }`,
    `{ '': 1 }`,
    `{ ' ': 1 }`,
    `{ '.': 1 }`,
    `{ '.a': 1, 'b.': 2, 'c..d': 3 }`,
    `{ files: { '.env': 1, '': 2, './a.js': 3 } }`,
    `{ err: new AggregateError([new Error('a'), 'b'], 'both') }`,
    `{ err: Object.assign(new Error('a'), { code: 'ENOENT', errno: -2 }) }`,
    `{ err: Object.assign(new Error('a'), { code: 11000 }) }`,
  ];

  test("no field's name makes the server refuse a document", async () => {
    const calls = ODD_FIELDS.map((fields, at) => `log.info(${fields}, '#${at}#'); await LogManager.flush();`);
    const { stderr } = await run('index="odd"', calls.join('\n'));
    const stored = await storedNumbers('odd');
    expect([ODD_FIELDS.filter((_, at) => !stored.includes(at)), stderr]).toEqual([[], '']);
  });

  test("a mapping clash fails one event, with the server's reason", async () => {
    await server.call('PUT', '/clash', { mappings: { properties: { order: { type: 'long' } } } });
    const { counters, stderr } = await run(
      'index="clash"',
      `log.info({ order: 1 }, 'a'); log.info({ order: 'x' }, 'b'); log.info({ order: 3 }, 'c');`,
    );
    expect(await messagesIn('clash')).toEqual(['a', 'c']);
    expect(counters).toMatchObject({ written: 2, failed: 1 });
    expect(stderr).toMatch(/400 mapper_parsing_exception: failed to parse field \[order\]/);
  });

  test.each([
    ['daily-$${date:yyyy.MM.dd}', 'daily-*', /^daily-\d{4}\.\d\d\.\d\d$/],
    ['&lt;math-{now/d}&gt;', 'math-*', /^math-\d{4}\.\d\d\.\d\d$/],
    ['tenant-$${ctx:tenant}', 'tenant-*', /^tenant-a_b__$/],
  ])('the index %s', async (index, pattern, name) => {
    await run(`index="${index}"`, `ThreadContext.put('tenant', 'A/B *'); log.info('a');`);
    expect((await hitsIn(pattern)).map((hit) => hit._index)).toEqual([expect.stringMatching(name)]);
  });

  test.each(['none', 'gzip'])('a batch that is too large is split, with compression %s', async (compression) => {
    const { counters } = await run(
      `index="large-${compression}" compression="${compression}"`,
      `const padding = (size) => Array.from({ length: size / 15_000 }, () => 'padding '.repeat(1875));
      for (let at = 0; at < 9; at++) log.info({ padding: padding(at === 4 ? 1_200_000 : 300_000) }, '#{}#', at);`,
    );
    expect(await storedNumbers(`large-${compression}`)).toEqual([0, 1, 2, 3, 5, 6, 7, 8]);
    expect(counters).toMatchObject({ written: 8, failed: 1 });
  });

  test('a batch whose answer was lost makes no second document', async () => {
    let requests = 0;
    const proxy = http.createServer((request, response) => {
      const { method, headers } = request;
      const forwarded = http.request(server.url + request.url, { method, headers }, (answer) => {
        if (++requests % 2 === 1) answer.resume().on('end', () => response.destroy());
        else answer.pipe(response.writeHead(answer.statusCode!, answer.headers));
      });
      request.pipe(forwarded);
    });
    const { port } = await listen(proxy);
    const { counters } = await run('index="twice" retryDelay="5"', logNumbers(2000), `http://${host}:${port}`);
    expect(await storedNumbers('twice')).toEqual(upTo(2000));
    expect([counters.written, requests > 1]).toEqual([2000, true]);
  });

  test('a server that is killed and started again has every event once', async () => {
    await server.call('PUT', '/restart');
    const signals = scratchFolder();
    const running = run(
      'index="restart" shutdownTimeout="150000"',
      `${logNumbers(20_000)}
      while (!require('node:fs').existsSync('${signals}/killed')) await sleep(10);
      log.info('#20000#');`,
    );
    do await server.call('POST', '/restart/_refresh');
    while ((await server.call('GET', '/restart/_count')).count === 0);
    await server.kill();
    writeFiles(signals, { killed: '' });
    await server.start();
    const { counters, stderr } = await running;
    expect(stderr).toMatch(/ECONNRE|socket hang up/);
    expect(counters).toMatchObject({ written: 20_001, failed: 0, dropped: 0 });
    expect(await storedNumbers('restart')).toEqual(upTo(20_001));
  });
});
