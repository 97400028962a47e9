/**
 * Modified Gram–Schmidt for many regressions of a few rows each, in memory that is used again. `orthogonalize` is for
 * tall matrices: its set-up alone costs more than one of these.
 */
export class SmallQr {
  /** The columns, end to end: write row i of column j at `j * rows + i`. */
  readonly cells: Float64Array;
  private readonly upper: Float64Array;

  constructor(
    mostRows: number,
    private readonly mostColumns: number,
  ) {
    this.cells = new Float64Array(mostRows * mostColumns);
    this.upper = new Float64Array(mostColumns * mostColumns);
  }

  /** R's entry, for i ≤ j. */
  r(i: number, j: number): number {
    return this.upper[j * this.mostColumns + i];
  }

  /** Column j's length, as it was written. */
  length(j: number): number {
    let squares = 0;
    for (let i = 0; i <= j; i++) squares += this.r(i, j) ** 2;
    return Math.sqrt(squares);
  }

  /** Fills R, and spends `cells`. A column that depends on earlier ones has next to nothing on R's diagonal. */
  factorise(rows: number, columns: number): void {
    const { cells, upper, mostColumns } = this;
    for (let j = 0; j < columns; j++) {
      const own = j * rows;
      let squares = 0;
      for (let i = 0; i < rows; i++) squares += cells[own + i] * cells[own + i];
      const length = (upper[j * mostColumns + j] = Math.sqrt(squares));
      for (let later = j + 1; later < columns; later++) {
        const other = later * rows;
        let product = 0;
        for (let i = 0; i < rows; i++) product += cells[own + i] * cells[other + i];
        const slope = squares > 0 ? product / squares : 0;
        upper[later * mostColumns + j] = slope * length;
        for (let i = 0; i < rows; i++) cells[other + i] -= slope * cells[own + i];
      }
    }
  }
}
