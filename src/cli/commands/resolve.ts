import { UsageError } from '../../config/usage-error.ts';
import type { SourceLines } from '../../engine/source-lines.ts';
import type { Span } from '../../facts/span.ts';
import { resolutionOf } from '../../model/index.ts';
import { printable } from '../../report/escapes.ts';
import { resolveJson, resolveText, type ResolvedReference } from '../../report/questions/resolve.ts';
import { absolute, optionalStats } from '../../workspace/disk/paths.ts';
import type { Command } from '../options/command.ts';
import { answerQuestion, questionOptions, warnOfUnparsed, type QuestionFlags } from '../actions/question.ts';
import { printMessage } from '../actions/terminal.ts';

const POSITION = /^(.+?):([1-9]\d*)(?::([1-9]\d*))?:?$/s;

export const resolveCommand: Command<QuestionFlags> = {
  name: 'resolve',
  operands: 'FILE:LINE[:COLUMN]',
  summary: 'Show how the constants at a place are looked up',
  options: questionOptions,
  async run([position = '', ...others], flags) {
    const [, path, line, column] = POSITION.exec(position) ?? [];
    if (path === undefined || others.length > 0) {
      throw new UsageError('`resolve` takes one place, such as lib/cart.rb:12 or lib/cart.rb:12:5.');
    }
    if (optionalStats(absolute(path))?.isDirectory()) throw new UsageError(`${printable(path)} is a folder.`);
    return answerQuestion([path], flags, {
      ask({ project, workspace: { targets, failures }, linesOf, locate }): ResolvedReference[] {
        if (failures.length > 0) return [];
        const file = targets[0] === undefined ? undefined : project.codebase.fileAt(targets[0]);
        if (!file) throw new UsageError(`${printable(path)} is not a Ruby file.`);
        const { start, end } = spanAt(linesOf(file.path), Number(line), column, printable(path));
        const references = file.uses().references.filter((each) => each.start < end && start < each.end);
        warnOfUnparsed(file, locate);
        if (references.length === 0) printMessage(`no constant is looked up at ${printable(position)}`);
        return references
          .sort((a, b) => a.start - b.start)
          .map((it) => ({ name: it.path, place: locate(file.siteOf(it)), ...resolutionOf(it, file) }));
      },
      text: resolveText,
      json: resolveJson,
    });
  },
};

/** The whole line, or one character of it. @throws UsageError */
function spanAt(lines: SourceLines, line: number, column: string | undefined, path: string): Span {
  const start = lines.startOf(line);
  if (start >= lines.text.length) throw new UsageError(`${path} has no line ${line}.`);
  const { length } = lines.textOf(line);
  if (column === undefined) return { start, end: start + length };
  if (Number(column) > length + 1) throw new UsageError(`Line ${line} of ${path} has no column ${column}.`);
  return { start: start + Number(column) - 1, end: start + Number(column) };
}
