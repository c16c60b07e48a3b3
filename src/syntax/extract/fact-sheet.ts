import type {
  CallFact,
  CallStatement,
  FileFacts,
  IvarAssignment,
  MemberFact,
  ParseProblem,
  ReferenceFact,
  Statement,
  TableFact,
  UntypedCall,
  Uses,
} from '../../facts/file-facts.ts';
import { TOP_SCOPE, type ScopeFact, type TopFact } from '../../facts/scope-fact.ts';
import { contains, type Span } from '../../facts/span.ts';
import { literalText, type Value } from '../../facts/value.ts';
import { MAX_NESTING } from '../tree/limits.ts';
import { LimitError, type SyntaxNode } from '../tree/syntax-node.ts';
import { Place, type Draft } from './place.ts';
import { schemaVersionIn } from './tables.ts';
import { wordsIn } from './words.ts';

/** Collects one file's facts, and sorts its scopes into those that other files need and the rest. */
export class FactSheet {
  readonly top: Place;
  readonly writtenAttributes = new Set<string>();
  readonly words = new Set<string>();
  readonly selectedWords = new Set<string>();
  readonly pageLocals = new Set<string>();
  /** Where each `locals:` that is a call's option starts. */
  readonly localsOptions = new Set<number>();
  readonly tables: TableFact[] = [];
  readonly namingCalls: CallStatement[] = [];
  hasCompactDefinition = false;
  private readonly topFact: TopFact = { is: 'top', id: TOP_SCOPE };
  private readonly places: Place[] = [];
  private readonly statements: Statement[] = [];
  private readonly references: ReferenceFact[] = [];
  private readonly members: MemberFact[] = [];
  private readonly calls: CallFact[] = [];
  private readonly untypedCalls: UntypedCall[] = [];
  private readonly ivarAssignments: IvarAssignment[] = [];
  private readonly mentions = new Set<string>();
  private readonly rootNames = new Set<string>();
  /** The innermost place seen so far that touches each problem. */
  private readonly problemPlaces = new Map<ParseProblem, Place>();

  constructor(
    private readonly text: string,
    private readonly problems: readonly ParseProblem[],
  ) {
    this.top = this.open(this.topFact);
    this.top.keptIn = 'statement';
  }

  get nextScopeId(): number {
    return this.places.length;
  }

  /** The fact's id must be `nextScopeId`. */
  open(fact: Draft<ScopeFact>, parent?: Place): Place {
    const place = new Place(fact, parent);
    // Trailing modifiers and chained ternaries nest with no bracket or keyword for the parser to count.
    if (place.depth > 2 * MAX_NESTING) throw new LimitError(`it nests deeper than the limit of ${MAX_NESTING} levels`);
    this.places.push(place);
    return place;
  }

  /** Opens the scope of a `class`, `module` or `def`, which is a statement too. */
  openStatement(fact: Draft<ScopeFact & Statement>, parent: Place, node: Span): Place {
    this.addStatement(fact, parent);
    const place = this.open(fact, parent);
    place.keptIn = 'statement';
    for (const problem of this.problems) {
      if (problem.start <= node.end && node.start <= problem.end) this.problemPlaces.set(problem, place);
    }
    return place;
  }

  addStatement(statement: Statement, place: Place): void {
    this.statements.push(statement);
    this.keep(place, 'outline');
  }

  /** A call of which only the name is kept says all that it has to the first time. */
  isFirstMention(name: string, place: Place): boolean {
    const key = `${place.id} ${name}`;
    return !this.mentions.has(key) && !!this.mentions.add(key);
  }

  addReference(path: string, { start, end }: Span, place: Place): void {
    this.references.push({ path, scope: place.id, start, end });
    this.noteRootName(path);
    this.keep(place, 'uses');
  }

  addMember(member: MemberFact, place: Place): void {
    this.members.push(member);
    this.keep(place, 'uses');
  }

  noteRootName(path: string): void {
    const from = path.startsWith('::') ? 2 : 0;
    const separator = path.indexOf('::', from);
    this.rootNames.add(separator < 0 ? path.slice(from) : path.slice(from, separator));
  }

  addCall(call: CallFact, place: Place): void {
    this.calls.push(call);
    this.keep(place, 'uses');
  }

  addUntypedCall(call: UntypedCall, place: Place): void {
    this.untypedCalls.push(call);
    this.keep(place, 'uses');
  }

  addIvarAssignment(name: string, value: Value, place: Place): void {
    this.ivarAssignments.push({ name, scope: place.id, value });
    this.keep(place, 'uses');
  }

  keep(from: Place, part: 'outline' | 'uses'): void {
    for (let place: Place | undefined = from; place; place = place.parent) {
      if (place.keptIn !== undefined && !(place.keptIn === 'uses' && part === 'outline')) return;
      place.keptIn = part;
    }
  }

  isUnparsed(node: SyntaxNode, place: Place): boolean {
    if (this.problems.length === 0) return false;
    const problem = this.problems.find((candidate) => contains(candidate, node));
    if (problem && !this.problemPlaces.has(problem)) this.problemPlaces.set(problem, place.frame);
    return problem !== undefined;
  }

  finish(extras: Pick<Uses, 'directives' | 'verbatim'>): FileFacts {
    for (const problem of this.problems) this.addUnparsed(problem);
    // An unread assignment makes a local variable look like a call.
    const brokenFrames = new Set(this.problemPlaces.values());
    const readable = this.calls.filter((call) => !brokenFrames.has(this.places[call.scope]!.frame));
    // A variable that is assigned again further down has lost its value by now.
    const calls = readable.filter((call) => call.receiver?.is !== 'unknown');
    const untyped = readable.filter((call) => call.receiver?.is === 'unknown').map((call) => this.untyped(call));
    const locals = this.places.flatMap((place) => place.localsFact ?? []);
    for (const { scope } of locals) this.keep(this.places[scope]!, 'uses');
    return {
      outline: {
        top: this.topFact,
        hasShebang: this.text.startsWith('#!'),
        statements: this.statements.sort((a, b) => a.end - b.end || b.start - a.start),
        scopes: this.scopesKeptIn('outline'),
        requiredFeatures: this.literalArguments('require'),
        relativeFeatures: this.literalArguments('require_relative'),
        rootNames: [...this.rootNames],
      },
      uses: {
        ...extras,
        problems: this.problems,
        scopes: this.scopesKeptIn('uses'),
        references: this.references,
        members: this.members,
        calls,
        untypedCalls: this.untypedCalls.concat(untyped),
        locals,
        tables: this.tables,
        ...(this.tables.length > 0 && { schemaVersion: schemaVersionIn(this.text) }),
        namingCalls: this.namingCalls,
        words: [...this.words],
        selectedWords: [...this.selectedWords],
        pageLocals: [...this.pageLocals],
        writtenAttributes: [...this.writtenAttributes],
        ivarAssignments: this.ivarAssignments,
      },
    };
  }

  private untyped({ name, scope, start, end, origin }: CallFact): UntypedCall {
    const written = name.replace(/(?<=\w)=$/, '');
    const at = this.text.slice(start, end).indexOf(`.${written}`) + 1;
    return { name, scope, start: start + at, end: at > 0 ? start + at + written.length : end, origin };
  }

  private addUnparsed(problem: ParseProblem): void {
    const { start, end } = problem;
    const place = this.problemPlaces.get(problem) ?? this.top;
    const words = [...new Set(wordsIn(this.text.slice(start, end)))];
    this.addStatement({ is: 'unparsed', scope: place.id, start, end, words }, place);
  }

  private scopesKeptIn(part: Place['keptIn']): ScopeFact[] {
    return this.places.filter((place) => place.keptIn === part).map((place) => place.fact);
  }

  private literalArguments(callName: string): string[] {
    const texts = this.statements.map((statement) =>
      statement.is === 'call' && statement.name === callName ? literalText(statement.args[0]) : undefined,
    );
    return texts.filter((text) => text !== undefined);
  }
}
