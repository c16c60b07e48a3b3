/** Counts how rblint's answers to one kind of question compare with Ruby's. */
export class Tally {
  agree = 0;
  disagree = 0;
  unknown = 0;
  /** Questions that the run under Ruby does not answer. */
  unanswered = 0;

  add(other) {
    for (const count of Object.keys(this)) this[count] += other[count];
    return this;
  }

  get definite() {
    return this.agree + this.disagree;
  }

  get cells() {
    const { agree, disagree, unknown, unanswered, definite } = this;
    return [agree, disagree, unknown, unanswered, percent(agree, definite), percent(definite, definite + unknown)];
  }

  static HEADINGS = ['agree', 'disagree', 'unknown', 'left out', 'agreement', 'definite'];
}

/** Rounded down, so that no figure reaches a target that the counts miss. */
export function percent(part, whole) {
  return whole === 0 ? '-' : `${(Math.floor((part / whole) * 10_000) / 100).toFixed(2)}%`;
}

export function printTable(rows) {
  const cells = rows.map((row) => row.map((cell) => cell.toLocaleString('en')));
  const widths = cells[0].map((_, column) => Math.max(...cells.map((row) => row[column].length)));
  for (const row of cells) {
    console.log(row.map((cell, column) => cell[column === 0 ? 'padEnd' : 'padStart'](widths[column])).join('  '));
  }
}
