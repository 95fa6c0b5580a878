// What a report says, apart from how it is drawn.
import type { Table } from '../sweep/pivot.js';

export interface Point {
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
}

export interface HeatMap {
  readonly title: string;
  /** By rows, from the bottom. */
  readonly cells: readonly (readonly number[])[];
}

export type Chart = LineChart | HeatMap;

export interface Page {
  readonly title: string;
  readonly notes?: readonly string[];
  readonly tables: readonly Table[];
  readonly charts: readonly Chart[];
  /** Shown as it is, at the end. */
  readonly details?: string;
}
