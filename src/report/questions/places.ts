import type { Site } from '../../model/index.ts';
import { printable } from '../escapes.ts';

/** The path is relative to the working directory. Lines and columns count from 1. */
export interface Place {
  readonly path: string;
  readonly line: number;
  readonly column: number;
}

export type Locate = (site: Site) => Place;

/** A line of an answer, with the place that it speaks of. */
export interface Row {
  readonly text: string;
  readonly place?: Partial<Place>;
}

const MAX_ALIGNED_WIDTH = 64;

/** The rows with their places in a column. */
export function rowsText(rows: readonly Row[]): string {
  const widths = rows.filter(({ place }) => place?.path !== undefined).map(({ text }) => printable(text).length);
  const width = widths.reduce((widest, each) => (each > MAX_ALIGNED_WIDTH ? widest : Math.max(widest, each)), 0);
  const lines = rows.map(({ text, place }) => {
    if (place?.path === undefined) return printable(text);
    return `${printable(text).padEnd(width)}  ${printable(place.path)}:${place.line}`;
  });
  return lines.map((line) => `${line}\n`).join('');
}
