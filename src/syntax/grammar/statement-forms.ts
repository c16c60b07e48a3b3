// With every name spelled alike, most statements have the skeleton of an earlier one. So the grammar reads each form
// once. In a form, each run of inner statements is one character: `if z.z?\n0\nend`.
import type { Skeleton } from '../skeleton/skeleton.ts';
import type { SyntaxNode } from '../tree/syntax-node.ts';
import { NodeBuilder, type Hole } from './build-nodes.ts';
import { CHILD_COUNT, END, FIELD, HOLE, NO_FIELD, NodeRows, ROW, START, SYMBOL } from './node-rows.ts';
import type { Tables } from './tables.ts';

/** Adds the rows of a text's tree. False when it has a syntax error. */
export type ReadRows = (text: string, rows: NodeRows) => boolean;

/** A skeleton spells every integer `1`. */
const HOLE_SIGN = '0';

const HOLDS_STATEMENTS = new Set(
  'body_statement block_body then else do ensure begin parenthesized_statements begin_block end_block'.split(' '),
);

/** Past so many words of rows, all forms are forgotten. */
const MAX_WORDS = 1 << 22;

/** Its rows count from `origin`. */
interface Form {
  readonly text: string;
  from: number;
  to: number;
  origin: number;
}

/** One or more statements in a row. The span is the skeleton's, up to the line break that ends them. */
interface Run {
  readonly start: number;
  end: number;
  readonly statements: SyntaxNode[];
}

interface Statement {
  readonly form: Form;
  readonly start: number;
  readonly inner: readonly Run[];
  readonly run: Run;
}

const NO_RUNS: readonly Run[] = [];
const NO_HOLES: readonly Hole[] = [];

export class StatementForms {
  private readonly known = new Map<string, Form>();
  private readonly rows = new NodeRows();

  constructor(
    private readonly tables: Tables,
    private readonly readRows: ReadRows,
  ) {}

  /** Undefined when some statement cannot be read by itself. The result never depends on the forms that are known. */
  parse(skeleton: Skeleton): SyntaxNode | undefined {
    if (this.rows.length > MAX_WORDS) this.forget();
    const unread: Form[] = [];
    const statements = this.statementsOf(skeleton, unread);
    const { length } = this.rows;
    let isRead = false;
    try {
      isRead = unread.length === 0 || this.read(unread);
    } finally {
      if (!isRead) this.rows.length = length;
      for (const { text } of isRead ? [] : unread) this.known.delete(text);
    }
    if (!isRead) return undefined;

    const builder = new NodeBuilder(this.tables, skeleton);
    for (const { form, start, inner, run } of statements) {
      const shift = start - form.origin;
      const holes = inner.length > 0 ? holesFor(inner, shift) : NO_HOLES;
      builder.build(this.rows.words, { from: form.from, to: form.to, shift, holes }, run.statements);
    }
    return builder.node('program', undefined, 0, skeleton.length, statements.at(-1)!.run.statements);
  }

  /** Each after those that it holds. The last is the whole file. */
  private statementsOf(skeleton: Skeleton, unread: Form[]): Statement[] {
    const whole = skeleton.toString();
    const bounds = [...skeleton.statementBounds, 0, Math.max(0, whole.length - 1)];
    const statements: Statement[] = [];
    const runs: Run[] = [];
    for (let at = 0; at < bounds.length; at += 2) {
      const start = bounds[at]!;
      const end = bounds[at + 1]!;
      let first = runs.length;
      while (first > 0 && runs[first - 1]!.start >= start) first--;
      const inner = first < runs.length ? runs.splice(first) : NO_RUNS;
      let [text, from] = ['', start];
      for (const run of inner) [text, from] = [text + whole.slice(from, run.start) + HOLE_SIGN, run.end];
      text += whole.slice(from, end);

      let form = this.known.get(text);
      if (!form) {
        unread.push((form = { text: copyOf(text), from: 0, to: 0, origin: 0 }));
        this.known.set(form.text, form);
      }
      if (runs.at(-1)?.end !== start - 1) runs.push({ start, end, statements: [] });
      const run = runs.at(-1)!;
      run.end = end;
      statements.push({ form, start, inner, run });
    }
    return statements;
  }

  /** The forms are parsed as one program, in which semicolons keep each from the next. */
  private read(forms: readonly Form[]): boolean {
    const { rows } = this;
    let text = '';
    for (const form of forms) {
      form.origin = text.length;
      text += form.text === '' || form.text.endsWith(';') ? form.text : `${form.text};`;
    }
    let at = rows.length;
    if (!this.readRows(text, rows)) return false;
    const { words } = rows;
    // The last row is the program's.
    const last = rows.length - ROW;
    for (const form of forms) {
      const end = form.origin + form.text.length;
      for (form.from = at; at < last && words[at + START]! < end && words[at + END]! <= end; at += ROW) {
        if (words[at + START]! < form.origin) return false;
      }
      form.to = at;
      if (form.text.includes(HOLE_SIGN) && !this.markHoles(form, text)) return false;
    }
    return at === last;
  }

  /** False if one stands where statements do not, as after a `case` that ends its line. */
  private markHoles({ from, to }: Form, text: string): boolean {
    const { words } = this.rows;
    const { types } = this.tables;
    const areHoles: boolean[] = [];
    for (let at = from; at < to; at += ROW) {
      const type = types[words[at + SYMBOL]!]!;
      const children = areHoles.splice(areHoles.length - words[at + CHILD_COUNT]!);
      const isHole = type === 'integer' && text[words[at + START]!] === HOLE_SIGN;
      if (isHole ? words[at + FIELD] !== NO_FIELD : children.includes(true) && !HOLDS_STATEMENTS.has(type))
        return false;
      if (isHole) words[at + SYMBOL] = HOLE;
      areHoles.push(isHole);
    }
    return true;
  }

  private forget(): void {
    this.known.clear();
    this.rows.length = 0;
  }
}

function holesFor(runs: readonly Run[], firstShift: number): Hole[] {
  let shift = firstShift;
  return runs.map(({ start, end, statements }) => {
    const position = start - shift;
    shift += end - start - HOLE_SIGN.length;
    return { position, shift, statements };
  });
}

/** A slice would keep its whole skeleton alive. */
function copyOf(text: string): string {
  return Buffer.from(text, 'latin1').toString('latin1');
}
