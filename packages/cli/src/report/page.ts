// What a report says, apart from how it is drawn.
import type { Table } from '../sweep/pivot.js';
import type { Facts } from './subject.js';

interface Point {
  readonly x: number;
  readonly y: number;
  readonly series: string;
}

export interface Scale {
  readonly label: string;
  readonly log?: boolean;
  readonly whole?: boolean;
}

export interface LineChart {
  readonly title: string;
  readonly x: Scale;
  readonly y: Scale;
  readonly points: readonly Point[];
  readonly dots?: boolean;
  /** The series whose points are not joined. */
  readonly scattered?: readonly string[];
  /** Places on the x axis to mark. */
  readonly marks?: readonly { readonly x: number; readonly label: string }[];
}

export const RESIDUAL_AXES = { x: { label: 'iteration', whole: true }, y: { label: 'relative residual', log: true } };

export interface HeatMap {
  readonly title: string;
  /** The names of the horizontal and the vertical axis. */
  readonly axes: readonly [string, string];
  /** The ends of each. Default: 0 and 1. */
  readonly ends?: readonly (readonly [low: number, high: number])[];
  /** By rows, from the bottom. */
  readonly cells: readonly (readonly number[])[];
}

export type Chart = LineChart | HeatMap;

export interface Page {
  readonly title: string;
  /** What was computed. The command is added. */
  readonly facts?: Facts;
  /** How it ended. */
  readonly outcome?: { readonly text: string; readonly good: boolean };
  readonly warnings?: readonly string[];
  readonly tables: readonly Table[];
  readonly charts: readonly Chart[];
  /** Shown as it is, at the end. */
  readonly details?: string;
}
