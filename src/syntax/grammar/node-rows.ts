/** The columns of a row. Positions count characters of the text that the grammar read. */
export const [SYMBOL, FIELD, START, END, CHILD_COUNT, ROW] = [0, 1, 2, 3, 4, 5];

export const NO_FIELD = 0;

/** Stands in the column of the symbol, for statements that were parsed by themselves. */
export const HOLE = -1;

/** Trees as rows of numbers, each node after its children. */
export class NodeRows {
  words = new Int32Array(1024 * ROW);
  /** In words. */
  length = 0;

  add(symbol: number, field: number, start: number, end: number, childCount: number): void {
    if (this.length === this.words.length) {
      const larger = new Int32Array(2 * this.length);
      larger.set(this.words);
      this.words = larger;
    }
    const { words, length } = this;
    words[length + SYMBOL] = symbol;
    words[length + FIELD] = field;
    words[length + START] = start;
    words[length + END] = end;
    words[length + CHILD_COUNT] = childCount;
    this.length += ROW;
  }
}
