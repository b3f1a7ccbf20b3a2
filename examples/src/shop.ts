// What `npm start` runs. It only calls getLogger: ../logwright.toml decides where the lines go.
import { readFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { getLogger, LogManager, ThreadContext } from 'logwright';

const orders = getLogger('shop.orders');
const payments = getLogger('shop.payments');

async function charge(cardNumber: string, total: number): Promise<void> {
  payments.debug({ cardNumber, total }, 'charging');
  await sleep(10);
  if (total > 100) throw new Error('card declined', { cause: new RangeError('over the limit') });
}

async function checkOut(orderId: number, total: number): Promise<void> {
  const log = orders.child({ orderId });
  log.debug('checking out');
  try {
    await charge('4111 1111 1111 1111', total);
    log.info('paid {} EUR', total);
  } catch (error) {
    log.error('checkout failed', error);
  }
}

async function main(): Promise<void> {
  console.log('Three orders log at DEBUG. The flight recorder writes those lines only for the one that fails.\n');
  await Promise.all([
    ThreadContext.run({ requestId: 'r-1' }, checkOut, 1001, 49.95),
    ThreadContext.run({ requestId: 'r-2' }, checkOut, 1002, 250),
    ThreadContext.run({ requestId: 'r-3' }, checkOut, 1003, 12.5),
  ]);
  await LogManager.shutdown();
  console.log(`\nThe same events, as JSON lines in logs/shop.log:\n${readFileSync('logs/shop.log', 'utf8')}`);
}

void main();
