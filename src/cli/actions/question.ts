import { distance } from 'fastest-levenshtein';
import { UsageError } from '../../config/usage-error.ts';
import { surveyProject, type OpenedProject } from '../../engine/open-project.ts';
import { sourceLinesCache, type SourceLines } from '../../engine/source-lines.ts';
import { knownNames, namespaceNamed, type Namespace, type Project, type ProjectFile } from '../../model/index.ts';
import { relativePath } from '../../relative-path.ts';
import { jsonText, printable } from '../../report/escapes.ts';
import type { Locate } from '../../report/questions/places.ts';
import { textOrJsonOption, type ExitCode } from '../options/command.ts';
import { projectOptions, projectRequest, type ProjectFlags } from '../options/project-flags.ts';
import { printFailures, printMessage, printText } from './terminal.ts';

/** The flags of `symbols`, `ancestors` and `resolve`. */
export interface QuestionFlags extends ProjectFlags {
  readonly format?: 'text' | 'json';
}

export const questionOptions = {
  format: textOrJsonOption,
  ...projectOptions,
};

export interface Questioned extends OpenedProject {
  linesOf(path: string): SourceLines;
  readonly locate: Locate;
}

export interface Question<Answer> {
  ask(questioned: Questioned): Answer;
  text(answer: Answer, locate: Locate): string;
  json(answer: Answer, locate: Locate): object;
}

/** Opens the project around the paths, asks, and prints the answer. A file that cannot be read gives exit code 2. */
export async function answerQuestion<Answer>(
  paths: readonly string[],
  flags: QuestionFlags,
  { ask, text, json }: Question<Answer>,
): Promise<ExitCode> {
  const request = await projectRequest(paths, flags);
  const { workspace, project } = await (await surveyProject({ ...request, keepsNamedFiles: true })).open();
  const failures = workspace.failures.map(({ path, cause }) => ({ path, message: cause }));
  printFailures(failures, request.cwd);
  const linesOf = sourceLinesCache(workspace.read);
  const locate: Locate = ({ scope: { file }, at }) => {
    const { line, column } = linesOf(file.path).rangeOf(at);
    return { path: relativePath(request.cwd, file.path), line, column };
  };
  const answer = ask({ workspace, project, linesOf, locate });
  printText(flags.format === 'json' ? jsonText(json(answer, locate)) : text(answer, locate));
  return failures.length > 0 ? 2 : 0;
}

export function warnOfUnparsed(file: ProjectFile, locate: Locate): void {
  const region = file.outline.statements.find(({ is }) => is === 'unparsed');
  if (!region) return;
  const { path, line } = locate(file.siteOf(region));
  printMessage(`${printable(path)}:${line}: a part could not be parsed, and is left out of the answer`);
}

/** @throws UsageError */
export function namespaceGiven(name: string, project: Project): Namespace {
  const namespace = namespaceNamed(name, project);
  if (namespace === 'value') throw new UsageError(`\`${printable(name)}\` is not known to hold a class or module.`);
  if (namespace) return namespace;
  const nearest = nearestName(name.replace(/^::/, ''), knownNames(project));
  throw unknownName('class or module', name, nearest);
}

export function unknownName(kind: string, name: string, nearest: string | undefined): UsageError {
  const hint = nearest === undefined ? '' : ` Did you mean \`${printable(nearest)}\`?`;
  return new UsageError(`There is no ${kind} \`${printable(name)}\`.${hint}`);
}

/** Allows for case, typing errors and namespaces left out. */
export function nearestName(given: string, names: readonly string[]): string | undefined {
  const word = given.toLowerCase();
  const segments = word.split('::').length;
  let best = { name: undefined as string | undefined, errors: Math.max(2, Math.floor(word.length / 4)) + 1 };
  for (const name of names) {
    const errors = distance(word, name.toLowerCase().split('::').slice(-segments).join('::'));
    if (errors < best.errors && errors < word.length) best = { name, errors };
  }
  return best.name;
}
