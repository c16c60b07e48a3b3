import { knownModules } from '../../../libraries/vocabulary.ts';
import type { Definition, Gap, Namespace } from '../../graph/namespace.ts';
import { chainOf, type Link } from '../../lookup/ancestors.ts';
import { likely } from '../../lookup/answer.ts';
import { allGapsOf } from '../../lookup/gaps.ts';
import { lookupMethod } from '../../lookup/methods.ts';
import { foreignReason, isForeign, isNative, kindOf } from '../../lookup/origins.ts';
import type { Program } from '../../lookup/project.ts';
import type { Site } from '../../scopes/scope.ts';
import { momentOf } from '../../scopes/site.ts';

export interface Ancestry {
  /** In lookup order. A stretch of which not even a name is known is left out. */
  readonly ancestors: readonly Ancestor[];
  /** Why Ruby's list may differ. With none, the ancestry is complete. */
  readonly doubts: readonly string[];
}

export interface Ancestor {
  readonly namespace: Namespace;
  /** `builtin` is a module that Ruby or its library mixes in. */
  readonly via: 'self' | 'superclass' | 'include' | 'prepend' | 'extend' | 'builtin';
  /** The class that inherits from it, or that it is mixed into. */
  readonly into: Namespace | undefined;
  /** The statement that put it there. */
  readonly site: Site | undefined;
  readonly isCertain: boolean;
}

/** What `ancestors` gives for a class, a module or a singleton class, and whether that is all. */
export function ancestryOf(subject: Namespace, program: Program): Ancestry {
  const ancestors: Ancestor[] = [];
  const doubts = new Set<string>();
  let subclass: Namespace | undefined;
  for (const link of chainOf(subject, program)) {
    if (isSpeculative(link)) continue;
    const ancestor = ancestorAt(link, subject, subclass, program);
    if (ancestor.via === 'self' || ancestor.via === 'superclass') subclass = link.namespace;
    if (hasName(link.namespace)) ancestors.push(ancestor);
    for (const doubt of doubtsAt(link, program)) doubts.add(doubt);
  }
  return { ancestors, doubts: [...doubts] };
}

/** A library's mixin that nothing is seen to load, and that lookups allow for since an unread gem might. */
export function isSpeculative({ namespace, isCertain, mixin }: Link): boolean {
  return !isCertain && !mixin && !namespace.builtin?.core;
}

function ancestorAt(link: Link, subject: Namespace, subclass: Namespace | undefined, program: Program): Ancestor {
  const { namespace, mixin, isCertain } = link;
  if (mixin) {
    const isExtension = mixin.kind === 'include' && mixin.target.form === 'singleton';
    const into = isExtension ? mixin.target.origin : mixin.target;
    return { namespace, isCertain, via: isExtension ? 'extend' : mixin.kind, into, site: mixin };
  }
  if (namespace === subject) {
    return { namespace, isCertain, via: 'self', into: undefined, site: mainDefinitionOf(subject, program) };
  }
  if (kindOf(namespace, program) === 'module' && namespace.builtin) {
    return { namespace, isCertain, via: 'builtin', into: undefined, site: undefined };
  }
  const definition = subclass && mainDefinitionOf(subclass, program);
  const isWritten = definition?.superclass === namespace.subject;
  return { namespace, isCertain, via: 'superclass', into: subclass, site: isWritten ? definition : undefined };
}

/** The definition that names the superclass, or else the first. */
function mainDefinitionOf({ subject }: Namespace, program: Program): Definition | undefined {
  const written = program.visible(subject, subject.definitions).filter(({ by }) => by !== 'folder');
  return written.find(({ hasSuperclass }) => hasSuperclass) ?? (subject.builtin?.core ? undefined : written[0]);
}

function hasName({ subject }: Namespace): boolean {
  return subject.form !== 'placeholder' || !subject.name.includes(' ');
}

function* doubtsAt({ namespace, isCertain }: Link, program: Program): Iterable<string> {
  const { project } = program;
  const { subject } = namespace;
  if (!isCertain) yield `${namespace.name} is there only under a condition`;
  if (isForeign(namespace, project)) yield foreignReason(subject);
  if (isNative(namespace, project)) yield `${subject.name} may have compiled code`;
  if (hasUnorderedMixins(namespace, program))
    yield `the order of the modules in ${namespace.name} depends on the order in which its files load`;
  if (knownModules.has(subject.name)) return;
  for (const gap of program.visible(namespace, allGapsOf(namespace, project))) if (mayMixIn(gap)) yield gap.reason;
  const macro = program.visible(subject, subject.macroCalls).find(({ callee, method }) => {
    return callee === subject.existingSingleton && callee && !likely(lookupMethod(callee, method, { program }));
  });
  if (macro) yield `\`${macro.method}\` is not known, and may mix modules into ${subject.name}`;
}

/** Whether two of the project's files reopen it to mix modules in, and nothing says which does so first. */
function hasUnorderedMixins(namespace: Namespace, program: Program): boolean {
  const home = mainDefinitionOf(namespace, program)?.scope.file;
  const moments = program
    .visible(namespace, namespace.mixins)
    .flatMap((mixin) => momentOf(mixin) ?? [])
    .filter(({ file }) => file !== home && file.gem === undefined);
  return moments.slice(1).some((moment, index) => {
    const earlier = moments[index]!;
    return earlier.file !== moment.file && !program.project.loadOrder.precedes(earlier, moment);
  });
}

function mayMixIn({ hides, isRemote }: Gap): boolean {
  return hides === 'ancestors' || (hides === 'members' && !isRemote);
}
