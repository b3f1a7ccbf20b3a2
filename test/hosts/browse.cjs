// Usage: node browse.cjs URL LAST [BUTTON]
// Opens URL in headless Chromium, presses BUTTON, and waits for a console call that holds the text LAST. It prints the
// console calls and uncaught errors as JSON. Playwright comes from the working directory.
const { existsSync } = require('node:fs');
const { delimiter, join } = require('node:path');
const { chromium } = require(require.resolve('playwright-core', { paths: ['.'] }));

const [url, last, button] = process.argv.slice(2);

function findChromium() {
  const names = ['chromium', 'chromium-browser', 'google-chrome'];
  const paths = process.env.PATH.split(delimiter).flatMap((folder) => names.map((name) => join(folder, name)));
  const found = paths.find((path) => existsSync(path));
  if (!found) throw new Error(`None of ${names.join(', ')} is on the PATH`);
  return found;
}

/** Runs in the page. An Error would not survive as JSON. */
const describe = (value) => (value instanceof Error ? { error: value.name, message: value.message } : value);

async function browse(browser) {
  const page = await browser.newPage();
  const calls = [];
  const ended = new Promise((resolve) => {
    page.on('pageerror', (error) => resolve(calls.push({ method: 'uncaught', args: [error.stack] })));
    page.on('console', (message) => {
      // The browser's own notes, as of a missing icon, have no arguments.
      if (message.args().length === 0) return;
      const args = Promise.all(message.args().map((handle) => handle.evaluate(describe)));
      calls.push(args.then((args) => ({ method: message.type(), args })));
      if (message.text().includes(last)) resolve();
    });
    setTimeout(resolve, 30_000).unref();
  });
  await page.goto(url);
  if (button) await page.click(button);
  await ended;
  return Promise.all(calls);
}

async function main() {
  const args = ['--disable-gpu', '--disable-quic', '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1'];
  const browser = await chromium.launch({ executablePath: findChromium(), args });
  try {
    console.log(JSON.stringify(await browse(browser)));
  } finally {
    await browser.close();
  }
}

main();
