import type { CallFact } from '../../facts/file-facts.ts';
import { maySetField, OPEN_RECORD_CLASSES } from '../../libraries/conventions.ts';
import type { Receiver } from '../graph/context.ts';
import { descendsFrom } from '../lookup/ancestors.ts';
import { certain } from '../lookup/answer.ts';
import { lookupMethod } from '../lookup/methods.ts';
import { documentOf, type Program } from '../lookup/project.ts';
import type { ProjectFile } from '../scopes/project-file.ts';

type Origin = NonNullable<Receiver['madeBy']>;

/** Whether the receiver is an `OpenStruct` with a field that may answer the call, set when it was made or later. */
export function mayHaveField({ type, madeBy }: Receiver, call: CallFact, program: Program): boolean {
  if (!OPEN_RECORD_CLASSES.some((name) => descendsFrom(type, name, program))) return false;
  const field = call.name.replace(/=$/, '');
  const hasPlainConstructor = !!certain(lookupMethod(type, 'initialize', { program }))?.builtin;
  if (!madeBy || !hasPlainConstructor || maySetField(madeBy.call, field)) return true;
  if (call.receiver?.is === 'call') return false;
  // A writer that is itself caught on the way sets nothing.
  if (field !== call.name) return madeBy.scope.file.uses().calls.some(({ name }) => name === '[]=');
  return isWritten(field, madeBy, program);
}

/** The object may be handed anywhere, so any writer of the name counts; a computed one, only where it is named. */
function isWritten(field: string, origin: Origin, program: Program): boolean {
  const names = namesOf(origin);
  const isNamedIn = (file: ProjectFile): boolean => {
    return file === origin.scope.file || names.some((name) => file.mentions(name));
  };
  return program.project.codebase.ownFiles.some((file) => {
    if (!(program.sees(file) || isNamedIn(file))) return false;
    const { writtenAttributes } = file.uses();
    return writtenAttributes.includes(field) || (writtenAttributes.includes('*') && isNamedIn(file));
  });
}

/** The segments of the constant that holds the object, if one does. */
function namesOf({ call, scope }: Origin): string[] {
  const holder = documentOf(scope.file).constants.find(
    ({ value }) => value?.is === 'call' && value.start === call.start,
  );
  return holder ? holder.owner.pathOf(holder.name).split('::') : [];
}
