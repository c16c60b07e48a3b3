import type { CallStatement } from '../../../facts/file-facts.ts';
import type { Span } from '../../../facts/span.ts';
import { literalText, optionOf } from '../../../facts/value.ts';
import { frameworks } from '../../../libraries/vocabulary.ts';
import type { Receiver } from '../../graph/context.ts';
import { contextOf, instanceOf } from '../../inference/contexts.ts';
import { likely } from '../../lookup/answer.ts';
import { descendantsOf } from '../../lookup/descendants.ts';
import { lookupMethod } from '../../lookup/methods.ts';
import { programOf, projectOf } from '../../lookup/project.ts';
import type { ProjectFile } from '../../scopes/project-file.ts';
import type { Scope } from '../../scopes/scope.ts';
import { hasMethod } from '../absence/absence.ts';
import { lineageOf } from '../absence/lineage.ts';
import type { NameUse } from './evidence.ts';

/** A symbol that a macro will call on the instances of its class. */
export interface Callback extends NameUse {
  readonly macro: string;
  readonly receiver: Receiver;
}

const METHOD_NAME = /^[a-z_]\w*[?!]?$/;

export function callbacksIn(file: ProjectFile, text: () => string): Callback[] {
  // A test's own class is often only inspected, and never validated or saved.
  if (file.suite !== undefined && !file.unit) return [];
  return frameworks.flatMap(({ callbacks, callbackReaders, gems }) => {
    return file.callsOf(...callbacks.keys()).flatMap((call) => {
      const scope = file.scopes.get(call.scope);
      const receiver = call.receiver ? undefined : instancesOf(scope);
      if (!receiver || !isMacroOf(gems, call, receiver, scope) || isForNoAction(call, receiver, file)) return [];
      const isRedirected = overrides(receiver, callbackReaders.get(call.name), gems, file);
      const values = callbacks.get(call.name)!(call).filter((value) => !(isRedirected && call.args.includes(value)));
      const names = values.flatMap((value) => (value.is === 'symbol' ? value.text : []));
      return names
        .filter((name) => METHOD_NAME.test(name))
        .map((name): Callback => {
          const at = (): Span => symbolIn(call, name, text());
          return {
            name,
            form: 'symbol',
            macro: call.name,
            receiver,
            scope,
            get at() {
              return at();
            },
          };
        });
    });
  });
}

/** Whether the class, or one below it, has another such method than the framework's. */
function overrides(
  { type }: Receiver,
  name: string | undefined,
  gems: ReadonlySet<string>,
  file: ProjectFile,
): boolean {
  const project = projectOf(file);
  const entries = name === undefined ? undefined : project.graph.methodsNamed.get(name);
  const owners = entries?.filter(({ scope }) => !gems.has(scope.file.gem ?? '')).map(({ owner }) => owner);
  if (!owners?.length) return false;
  const classes = [type, ...(descendantsOf(type, programOf(file)) ?? [])];
  return classes.some((each) => lineageOf(each, project).ancestors.some((ancestor) => owners.includes(ancestor)));
}

/** A callback never runs if the actions that its `only:` lists are gone too. */
function isForNoAction(call: CallStatement, { type }: Receiver, file: ProjectFile): boolean {
  const only = optionOf(call, 'only');
  const actions = (only?.is === 'list' ? only.items : only ? [only] : []).map(literalText);
  if (actions.length === 0) return false;
  const classes = [type, ...(descendantsOf(type, programOf(file)) ?? [])];
  const mayExist = (action: string | undefined): boolean =>
    action === undefined || classes.some((each) => hasMethod(each, action, projectOf(file)));
  return !actions.some(mayExist);
}

/** Those of the class whose body the scope is, or of the classes that a concern's `included` block runs in. */
function instancesOf(scope: Scope): Receiver | undefined {
  const { hook, frame } = scope;
  if (frame.fact.is === 'def') return undefined;
  const isPlain = (each: Scope): boolean => !each.block || each.block.context === 'unchanged';
  const body = scope.closest((each) => each === frame || !isPlain(each))!;
  if (body !== frame && body !== hook) return undefined;
  const { definee } = contextOf(frame);
  return definee && frame.fact.is !== 'top' ? instanceOf(definee, scope) : undefined;
}

function isMacroOf(
  gems: ReadonlySet<string>,
  { name }: CallStatement,
  { type }: Receiver,
  { file, hook }: Scope,
): boolean {
  const program = programOf(file);
  const holder = hook ? descendantsOf(type, program)?.[0] : type;
  const macro = holder && likely(lookupMethod(holder.singleton, name, { program, ignoresGaps: true }));
  return !!macro && (macro.entry ? gems.has(macro.entry.scope.file.gem ?? '') : !!macro.builtin);
}

function symbolIn(call: Span, name: string, text: string): Span {
  const pattern = new RegExp(`:${name.replace('?', '\\?')}(?![\\w?!])`, 'g');
  const match = [...text.slice(call.start, call.end).matchAll(pattern)].at(-1);
  return match ? { start: call.start + match.index, end: call.start + match.index + match[0].length } : call;
}
