// A macro's statements are linked where they stand, for any class and any names. A replay adds what one call makes of them.
import type { CallStatement, Statement } from '../../facts/file-facts.ts';
import { withoutLocals } from '../../facts/value.ts';
import { isFrameworks, macros } from '../../libraries/vocabulary.ts';
import type { Receiver } from '../graph/context.ts';
import { chainOf } from '../lookup/ancestors.ts';
import { memoized } from '../lookup/memo.ts';
import { likelyMethodOn } from '../lookup/methods.ts';
import { documentOf, programOf, projectOf } from '../lookup/project.ts';
import type { ProjectFile } from '../scopes/project-file.ts';
import { ScopeTable, type Scope } from '../scopes/scope.ts';
import { withNamingFirst } from './constants.ts';
import { incompleteReplays } from './members.ts';

type Run = (statement: Statement, table: ScopeTable) => void;

const MAX_STATEMENTS = 40;

/** Runs the macro that the call enters. Gives its body if every name and module in it could be told. */
export function replayMacro(
  call: CallStatement,
  scope: Scope,
  self: Receiver | undefined,
  run: Run,
): Scope | undefined {
  const { table, timing } = scope;
  if (timing === 'later' || table.replay?.isMacro) return undefined;
  const macro = lambdaCalledBy(call, scope) ?? (self?.isExact ? methodCalledBy(call, self, scope) : undefined);
  const statements = macro && statementsOf(macro);
  if (!statements || !takes(macro, call)) return undefined;
  const replayed = new ScopeTable(macro.file, {
    hook: macro,
    trigger: { scope, at: call },
    isCertain: true,
    isMacro: true,
  });
  documentOf(table.runBy).replays.set(replayed, { self, base: undefined });
  for (const statement of withNamingFirst(statements)) run(statement, replayed);
  return incompleteReplays.has(replayed) ? undefined : macro;
}

function lambdaCalledBy({ name, receiver }: CallStatement, scope: Scope): Scope | undefined {
  if (name !== 'call' || receiver?.is !== 'local' || scope.table.replay) return undefined;
  const value = withoutLocals(receiver);
  return value.is === 'call' && value.name === 'lambda' ? scope.file.blockOf(value, scope) : undefined;
}

function methodCalledBy({ name }: CallStatement, { type }: Receiver, { file }: Scope): Scope | undefined {
  const isMacro = ({ body }: { readonly body?: Scope | 'unseen' }): boolean =>
    typeof body === 'object' && body.fact.is === 'def' && !!statementsOf(body);
  // Few calls enter a macro, and a name that linking looks up cannot be edited in place.
  if (!projectOf(file).graph.methodsNamed.get(name)?.some(isMacro)) return undefined;
  const program = programOf(file);
  const { entry } = likelyMethodOn(type, name, program) ?? {};
  if (!entry?.isCertain || !isMacro(entry)) return undefined;
  const isSure = chainOf(type, program).some((link) => link.namespace === entry.owner && link.isCertain);
  const body = entry.body as Scope;
  return isSure ? body.file.scopes.get(body.fact.id) : undefined;
}

function takes({ fact }: Scope, { args }: CallStatement): boolean {
  if (fact.is !== 'def' && fact.is !== 'block') return false;
  return args.length >= fact.minArguments && args.length <= (fact.maxArguments ?? Infinity);
}

function statementsOf({ file, id }: Scope): readonly Statement[] | undefined {
  // A framework's macros are described.
  if (isFrameworks(file)) return undefined;
  const statements = statementsByBody(file, projectOf(file)).get(id);
  return statements && statements.length <= MAX_STATEMENTS ? statements : undefined;
}

/** The statements that define something as soon as a method or a lambda is called, by the id of its body. */
const statementsByBody = memoized((file: ProjectFile) => {
  const byBody = new Map<number, Statement[]>();
  for (const statement of file.outline.statements) {
    if (statement.is !== 'def' && (statement.is !== 'call' || !macros.has(statement.name))) continue;
    const scope = file.scopes.get(statement.scope);
    const body = scope.timing === 'later' && !scope.hook && scope.closest(({ ownTiming }) => ownTiming === 'later');
    if (body && !byBody.get(body.id)?.push(statement)) byBody.set(body.id, [statement]);
  }
  return byBody;
});
