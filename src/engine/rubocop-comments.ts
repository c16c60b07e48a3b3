import type { DirectiveComment } from '../facts/file-facts.ts';
import type { SourceLines } from './source-lines.ts';

interface RubocopComment {
  readonly mode: string;
  /** With their `+` or `-`, after `push` and `next`. */
  readonly names: readonly string[];
  readonly line: number;
  readonly standsAlone: boolean;
  /** The last line of the statement that follows it directly. */
  readonly statementEnd: number | undefined;
}

const NAME = '[A-Za-z]\\w+(?:/[A-Za-z]\\w+)*';
/** The names end at the first word that no comma or sign leads to. A line holds one directive. */
const DIRECTIVE = new RegExp(
  `#\\s*rubocop\\s*:\\s*([\\w-]+)(?:\\s+(${NAME}(?:\\s*,\\s*${NAME})*|[+-]${NAME}(?:\\s+[+-]${NAME})*))?`,
);

/** The `rubocop:` comments of one file, read as RuboCop 1.92 does. */
export class RubocopComments {
  private readonly comments: readonly RubocopComment[];

  constructor(comments: readonly DirectiveComment[], lines: SourceLines) {
    this.comments = comments.flatMap(({ start, end, statementEnd }) => {
      const match = DIRECTIVE.exec(lines.text.slice(start, end));
      if (!match) return [];
      const line = lines.lineOf(start);
      return {
        mode: match[1]!.replace('todo', 'disable'),
        names: match[2]?.split(/[\s,]+/) ?? [],
        line,
        standsAlone: match.index === 0 && lines.text.slice(lines.startOf(line), start).trim() === '',
        statementEnd: statementEnd === undefined ? undefined : lines.lineOf(statementEnd),
      };
    });
  }

  disables(cop: string, at: number): boolean {
    let [isOff, isOffForNow, isOnForNow] = [false, false, false];
    const saved: boolean[] = [];
    for (const { mode, names, line, standsAlone, statementEnd } of this.comments) {
      if (line > at) break;
      // RuboCop also takes a department, or a cop without its department.
      const named = (sign = ''): boolean => ['all', cop, ...cop.split('/')].some((it) => names.includes(sign + it));
      if (mode === 'push') {
        saved.push(isOff);
        isOff = named('-') || (isOff && !named('+'));
      } else if (mode === 'pop') {
        isOff = saved.pop() ?? isOff;
      } else if (mode === 'disable' || mode === 'enable') {
        if (standsAlone && named()) isOff = mode === 'disable';
        else isOffForNow ||= mode === 'disable' && line === at && named();
      } else if (standsAlone && statementEnd !== undefined && at <= statementEnd) {
        isOffForNow ||= mode === 'next' ? named('-') : mode === 'disable-next' && named();
        isOnForNow ||= mode === 'next' ? named('+') : mode === 'enable-next' && named();
      }
    }
    return isOffForNow || (isOff && !isOnForNow);
  }
}
