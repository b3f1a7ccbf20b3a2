import { runProgram } from '../support/child';
import { application, readLines } from '../support/scratch';

/** Helpers for the programs. `edition(n)` is a configuration that marks each line with n. */
const PRELUDE = `
  const fs = require('node:fs');
  const until = async (condition) => { while (!condition()) await new Promise((resolve) => setTimeout(resolve, 2)); };
  // Another context takes up two edits at the same interval, so a monitor that was going to act has had its turns.
  const untilMonitorsHaveLooked = async () => {
    const write = (name) => fs.writeFileSync('witness.xml', '<Configuration name="' + name + '" monitorInterval="5ms"/>');
    const witness = new LoggerContext('witness');
    write('start');
    witness.reconfigure('witness.xml');
    for (const name of ['first', 'second']) {
      write(name);
      await until(() => witness.getConfiguration().getName() === name);
    }
    await witness.stop();
  };
  const running = () => LogManager.getContext().getConfiguration().getName();
  const edition = (n, buffered = n % 3 === 0) => \`<Configuration name="\${n}" monitorInterval="5ms">
    <Appenders><File name="F" fileName="out.log" immediateFlush="\${!buffered}"><PatternLayout pattern="\${n} %m%n"/></File>
      <File name="Other" fileName="other-\${n % 7}.log"/></Appenders>
    <Loggers><Root level="info"><AppenderRef ref="F"/></Root></Loggers></Configuration>\`;
  const reports = [];
  StatusLogger.subscribe(({ message }) => reports.push(message));
`;

const run = (body: string, cwd = application()) => runProgram(`${PRELUDE}(async () => {${body}})();`, { cwd });

test('100 edits under load lose no line, double none and leak no descriptor', async () => {
  const cwd = application();
  const { status, stdout, stderr } = await run(
    `
    // As Kubernetes mounts a ConfigMap: the file is a link through a link to a folder, and that link is swapped.
    const mount = (n) => {
      fs.mkdirSync('v' + n);
      fs.writeFileSync('v' + n + '/logwright.xml', edition(n));
      fs.symlinkSync('v' + n, '..data_tmp');
      fs.renameSync('..data_tmp', '..data');
    };
    mount(0);
    fs.symlinkSync('..data/logwright.xml', 'logwright.xml');
    const log = getLogger('app');
    let count = 0;
    const burst = () => { for (let i = 0; i < 20; i++) log.info(count++); };
    burst();
    const load = setInterval(burst, 1);
    const descriptors = async () => (await LogManager.flush(), fs.readdirSync('/dev/fd').length);
    const before = await descriptors();

    for (let n = 1; n <= 100; n++) {
      if (n === 30) {
        fs.writeFileSync('logwright.xml', edition(n).replace('level="info"', 'level="loud"'));
        await until(() => reports.length >= 2);
        await untilMonitorsHaveLooked();
        continue;
      }
      if (n === 50) {
        mount(n);
        fs.rmSync('v0', { recursive: true });
      } else if (n === 70) {
        fs.writeFileSync('logwright.tmp', edition(n));
        fs.renameSync('logwright.tmp', 'logwright.xml');
      } else {
        fs.writeFileSync('logwright.xml', edition(n));
      }
      await until(() => running() === String(n));
      burst();
    }
    clearInterval(load);
    const leaked = (await descriptors()) - before;
    console.log(JSON.stringify({ count, leaked }));`,
    cwd,
  );
  expect(status).toBe(0);
  const { count, leaked } = JSON.parse(stdout);
  expect(leaked).toBe(0);
  const lines = readLines(cwd, 'out.log').map((line) => line.split(' ').map(Number));
  expect(lines.length).toBe(count);
  expect(lines.findIndex(([, number], index) => number !== index)).toBe(-1);
  const editions = Array.from({ length: 101 }, (_, n) => n).filter((n) => n !== 30);
  expect([...new Set(lines.map(([edition]) => edition))]).toEqual(editions);
  expect(stderr).toMatch(/^logwright ERROR .*logwright.xml:4:\d+: .*"loud".*\nlogwright WARN .*running one stays\n$/);
});

test('an edit between reading the file and starting the monitor is taken up', async () => {
  const outcome = await run(`
    class Editing extends Filter {
      constructor(options) { super(options); fs.writeFileSync('a.xml', edition(2)); }
      filter() { return 'NEUTRAL'; }
    }
    plugin({ name: 'Editing', category: Filter.CATEGORY })(Editing);
    fs.writeFileSync('a.xml', edition(1).replace('<Loggers>', '<Editing/><Loggers>'));
    Configurator.initialize('a.xml');
    console.log(running());
    await until(() => running() === '2');`);
  expect(outcome).toMatchObject({ status: 0, stdout: '1\n', stderr: '' });
});

test('every file of a merge is watched, also when its size and time stay the same', async () => {
  const outcome = await run(`
    const write = (file, text) => { fs.writeFileSync(file, text); fs.utimesSync(file, 1000, 1000); };
    write('a.xml', edition(1));
    write('b.properties', 'name = x');
    Configurator.initialize('a.xml,b.properties');
    write('b.properties', 'name = y');
    await until(() => running() === 'y');
    write('b.properties', 'status = warn');
    write('a.xml', edition(2));
    await until(() => running() === '2');`);
  expect(outcome).toMatchObject({ status: 0, stderr: '' });
});

test('a file that goes away is reported once, and taken up when it is back', async () => {
  const { status, stdout, stderr } = await run(`
    fs.writeFileSync('logwright.xml', edition(1));
    running();
    fs.renameSync('logwright.xml', 'logwright.xml~');
    await until(() => reports.length > 0);
    await untilMonitorsHaveLooked();
    console.log(running());
    fs.writeFileSync('logwright.xml', edition(2));
    await until(() => running() === '2');`);
  expect([status, stdout]).toEqual([0, '1\n']);
  expect(stderr).toMatch(/^logwright WARN .*logwright.xml is missing.*\n$/);
});

test('saving the same text changes nothing, and nothing is watched after shutdown', async () => {
  const outcome = await run(`
    fs.writeFileSync('a.xml', edition(1));
    const first = Configurator.initialize('a.xml').getConfiguration();
    fs.writeFileSync('a.xml', edition(1));
    await untilMonitorsHaveLooked();
    await LogManager.shutdown();
    fs.writeFileSync('a.xml', edition(2));
    await untilMonitorsHaveLooked();
    console.log(LogManager.getContext().getConfiguration() === first);`);
  expect(outcome).toMatchObject({ status: 0, stdout: 'true\n', stderr: '' });
});
