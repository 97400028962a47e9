/** Rows and columns count from 0. */
export interface Position {
  readonly row: number;
  readonly column: number;
}

export interface Extent extends Position {
  readonly rows: number;
  readonly columns: number;
}

export const POINTS_PER_PIXEL = 0.75;
