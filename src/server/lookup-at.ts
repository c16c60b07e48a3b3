import type { CallFact } from '../facts/file-facts.ts';
import { contains, type Span } from '../facts/span.ts';
import {
  ancestryOf,
  contextOf,
  documentOf,
  isOnSelf,
  likely,
  methodOrderOf,
  moduleOf,
  programOf,
  receiverFor,
  receiverOfCall,
  resolutionOf,
  targetOfMethod,
  type Ancestry,
  type MethodOrder,
  type Namespace,
  type ProjectFile,
  type Receiver,
  type Scope,
  type Site,
  type TracedStep,
} from '../model/index.ts';

const WORD = /[\w\P{ASCII}]+(?:[?!](?!=))?/gu;
const MAY_BE_OVERRIDDEN = 'a subclass or an includer may answer otherwise';

/** The lookup that Ruby makes for a word, as `resolve` and `ancestors` know it. */
export type Lookup = { readonly word: Span; readonly targets: readonly Site[] } & (
  | { readonly is: 'constant'; readonly step: TracedStep }
  | { readonly is: 'definition'; readonly name: string; readonly ancestry: Ancestry }
  | CallLookup
);

export interface CallLookup {
  readonly is: 'call';
  /** `K#m` or `K.m`. */
  readonly name: string;
  readonly ancestry: Ancestry;
  readonly method: MethodOrder;
  /** Why the receiver may be of another class. */
  readonly doubt: string | undefined;
}

export function lookupAtOffset(offset: number, file: ProjectFile, text: string): Lookup | undefined {
  const word = wordAt(offset, text);
  return word && (constantAt(word, file, text) ?? definitionAt(word, file) ?? callAt(word, file, text));
}

/** The cursor may stand just past it. */
function wordAt(offset: number, text: string): Span | undefined {
  const lineStart = text.slice(0, offset).lastIndexOf('\n') + 1;
  for (const { 0: word, index } of text.slice(lineStart).matchAll(WORD)) {
    const start = lineStart + index;
    if (start + word.length >= offset) return start <= offset ? { start, end: start + word.length } : undefined;
  }
  return undefined;
}

function constantAt(word: Span, file: ProjectFile, text: string): Lookup | undefined {
  const reference = file.uses().references.find((each) => contains(each, word));
  if (!reference) return undefined;
  const { steps } = resolutionOf(reference, file);
  const segment = text.slice(reference.start, word.start).replace(/^::/, '').split('::').length - 1;
  // Where the lookup stops short of this segment, its last step says why.
  const step = steps[segment] ?? steps.at(-1)!;
  return { is: 'constant', word, step, targets: segment < steps.length ? placed([step.definition]) : [] };
}

/** The name after `class` or `module`. Its targets are all the places that open it. */
function definitionAt(word: Span, file: ProjectFile): Lookup | undefined {
  const { definitions } = documentOf(file);
  const namespace = definitions.find(({ fact, scope }) => scope.file === file && fact?.end === word.end)?.namespace;
  if (!namespace) return undefined;
  const program = programOf(file);
  const targets = placed(program.visible(namespace, namespace.definitions));
  return { is: 'definition', word, name: namespace.name, ancestry: ancestryOf(namespace, program), targets };
}

function callAt(word: Span, file: ProjectFile, text: string): Lookup | undefined {
  const call = callNamedBy(word, file, text);
  if (!call) return undefined;
  if (call.name === 'super' && !call.receiver) return superAt(word, call, file);
  const { scope } = file.siteOf(call);
  const { receiver, doubt } = likelyReceiver(call, scope);
  if (!receiver) return undefined;
  let lookup = callOn(receiver.type, call.name, doubt, file);
  // Whoever asks about `new` wants the code that it runs.
  const made = call.name === 'new' && !likely(lookup.method.answer)?.entry && moduleOf(receiver, scope)?.namespace;
  const initializer = made && callOn(made, 'initialize', doubt, file);
  if (initializer && likely(initializer.method.answer)?.entry) lookup = initializer;
  return { ...lookup, word, targets: placed([likely(lookup.method.answer)?.entry]) };
}

/** A rule needs the receiver for certain. A reader is served by the likely one too, if told so. */
function likelyReceiver(call: CallFact, scope: Scope): { receiver: Receiver | undefined; doubt: string | undefined } {
  const known = receiverOfCall(call, scope);
  if (known) return { receiver: known, doubt: known.isExact ? undefined : MAY_BE_OVERRIDDEN };
  if (isOnSelf(call))
    return { receiver: contextOf(scope.frame).self, doubt: 'unless the block is run on another object' };
  if (call.receiver?.is !== 'constant') return { receiver: undefined, doubt: undefined };
  const { path } = call.receiver;
  const { steps } = resolutionOf({ ...call.receiver, scope: call.scope }, scope.file);
  const module = steps[path.replace(/^::/, '').split('::').length - 1]?.holds;
  return { receiver: module && receiverFor(module), doubt: `if ${path} means ${module?.name}, which is likely` };
}

/** A call's span holds its receiver and arguments, in which the same word may mean something else. */
function callNamedBy(word: Span, file: ProjectFile, text: string): CallFact | undefined {
  const { calls, untypedCalls } = file.uses();
  if (untypedCalls.some(({ start }) => start === word.start)) return undefined;
  const name = text.slice(word.start, word.end);
  const isNamePlace = (call: CallFact): boolean => {
    const before = text.slice(call.start, word.start);
    if (call.via) return /send[\s(]*[:'"]$/.test(before);
    return call.receiver ? /(?:\.|::)\s*$/.test(before) : before === '';
  };
  return calls
    .filter((call) => (call.name === name || call.name === `${name}=`) && contains(call, word) && isNamePlace(call))
    .sort((a, b) => a.end - a.start - (b.end - b.start))[0];
}

function superAt(word: Span, call: CallFact, file: ProjectFile): Lookup | undefined {
  const { fact, parent } = file.siteOf(call).scope.frame;
  if (fact.is !== 'def') return undefined;
  const owner = targetOfMethod(fact, parent!);
  if (!owner) return undefined;
  const lookup = callOn(owner.namespace, fact.name, MAY_BE_OVERRIDDEN, file);
  const inForce = lookup.method.definitions.filter(({ role }) => role !== 'replaced');
  const own = inForce.findIndex(({ entry }) => entry?.scope.file === file && entry.at.start === fact.start);
  const next = own < 0 ? undefined : inForce[own + 1];
  return { ...lookup, word, targets: next?.role === 'undefines' ? [] : placed([next?.entry]) };
}

function callOn(type: Namespace, name: string, doubt: string | undefined, file: ProjectFile): CallLookup {
  const program = programOf(file);
  const method = methodOrderOf(type, name, program);
  return { is: 'call', name: type.label(name), ancestry: ancestryOf(type, program), method, doubt };
}

/** Leaves out what has no place in a file, such as a builtin or an autoloaded folder. */
function placed(sites: readonly (Site | undefined)[]): Site[] {
  return sites.flatMap((site) => (site && site.at.end > 0 ? [site] : []));
}
