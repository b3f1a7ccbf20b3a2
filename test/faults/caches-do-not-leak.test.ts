import { runProgram } from '../support/child';

test('a million distinct logger names, field names and messages leave the heap as the first 10,000 did', async () => {
  const { stdout, stderr } = await runProgram(
    `const sink = (name, layout) => ({ name, fileName: require('os').devNull, immediateFlush: false, ...layout });
     Configurator.initialize({
       Redaction: { keys: 'token', paths: '*.pin' },
       Appenders: { File: [sink('Json', { JsonLinesLayout: {} }), sink('Text', { PatternLayout: { pattern: '%c{1.} %m%n' } })] },
       Loggers: { Root: { level: 'info', AppenderRef: [{ ref: 'Json' }, { ref: 'Text' }] } },
     });
     const used = () => { gc(); const { heapUsed, external } = process.memoryUsage(); return heapUsed + external; };
     let before;
     for (let i = 0; i < 1e6; i++) {
       // The cache of loggers is full here, as it is at the end.
       if (i === 10_000) before = used();
       const log = getLogger('shop.n' + i);
       (i % 10 ? log : log.child({ ['b' + i]: i })).info({ ['k' + i]: i }, 'm' + i + ' {}', i);
     }
     setImmediate(() => console.log((gc(), used() - before)));`,
    { nodeOptions: ['--expose-gc'], timeout: 110_000 },
  );
  expect(stderr).toBe('');
  expect(Number(stdout)).toBeLessThan(4e6);
}, 120_000);

test('a message that was cut from a large text does not keep that text alive', async () => {
  const { stdout } = await runProgram(
    `Configurator.initialize({
       Appenders: { File: { name: 'Out', fileName: require('os').devNull, JsonLinesLayout: {} } },
       Loggers: { Root: { level: 'info', AppenderRef: 'Out' } },
     });
     const used = () => { gc(); const { heapUsed, external } = process.memoryUsage(); return heapUsed + external; };
     const before = used();
     for (let i = 0; i < 300; i++) {
       const message = (i + ' ').repeat(250_000).slice(0, 20 + (i % 60));
       for (let times = 0; times < 3; times++) getLogger().info(message);
     }
     setImmediate(() => console.log((gc(), used() - before)));`,
    { nodeOptions: ['--expose-gc'] },
  );
  expect(parseInt(stdout)).toBeLessThan(12e6);
});
