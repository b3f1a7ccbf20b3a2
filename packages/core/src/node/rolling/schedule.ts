import type { Stats } from 'node:fs';
import type { RolloverPlan } from './policies/triggering-policy';

/**
 * What the roller knows of the live file's lines.
 * - `undated`: it was empty at start-up, and its first event will say which period it belongs to.
 * - `empty`: it belongs to no period yet.
 * - `written`: it has lines.
 */
export type Content = 'undated' | 'empty' | 'written';

/** A policy's plan for one opening of the live file, with its defaults filled in. */
export class Schedule {
  /** Stands in while no file has been planned for, and sends the next event to the roller. */
  static readonly NONE: Schedule = new Schedule({}, undefined);

  readonly plan: RolloverPlan;
  /** The opening of the file that the plan is for. */
  readonly opened: Stats | undefined;
  /** When the file is rolled even without an event. */
  readonly alarm: number;
  /** When the file's period ends. */
  readonly end: number;
  readonly maxSize: number;
  /** Events from this time on need the roller's attention. */
  readonly checkFrom: number;

  constructor(plan: RolloverPlan, opened: Stats | undefined) {
    this.plan = plan;
    this.opened = opened;
    this.alarm = plan.alarm ?? Infinity;
    this.end = Math.min(plan.deadline ?? Infinity, this.alarm);
    this.maxSize = plan.maxSize ?? Infinity;
    this.checkFrom = plan.asksEachEvent || !opened ? -Infinity : this.end;
  }

  /** Whether a file of that size is to be rolled at that time. */
  isDue(time: number, size: number): boolean {
    return this.plan.atOnce === true || time >= this.end || size > this.maxSize;
  }
}
