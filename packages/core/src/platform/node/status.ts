import { appendFileSync } from 'node:fs';
import { writeFully } from './write-fully';
import type { Severity } from '../types';

const STDERR = 2;
const PIPE_PATIENCE = 1000;

/** A reader that has let one message time out is not waited for again, until it takes one. */
let isStalled = false;

export function writeStatus(text: string, destination: number | string, _severity?: Severity): void {
  try {
    const bytes = Buffer.from(text);
    if (typeof destination === 'string') appendFileSync(destination, bytes);
    else writeFully(destination, bytes, bytes.length, isStalled ? 0 : PIPE_PATIENCE);
    isStalled = false;
  } catch {
    if (destination !== STDERR) writeStatus(text, STDERR);
    else isStalled = true;
  }
}
