// Puts to the model each question that reflection.rb has answered.
import { rblint } from '../source.js';
import { Tally } from '../tally.js';

const { ancestryOf, chainOf, isCore, lookupAt, lookupMethod } = rblint;

export const QUESTIONS = ['ancestors', 'methods', 'constants'];

export class Comparison {
  tallies = Object.fromEntries(QUESTIONS.map((question) => [question, new Tally()]));
  disagreements = [];
  unknowns = [];

  constructor(project, { modules, references }) {
    this.project = project;
    for (const module of modules) this.#compareModule(module);
    for (const reference of references) this.#compareReference(reference);
  }

  #compareModule({ name, instance, singleton }) {
    const namespace = this.project.graph.existing(name);
    const file = namespace?.definitions[0]?.scope.file;
    const program = file && rblint.programOf(file);
    for (const [side, truth] of [
      [namespace, instance],
      [namespace?.singleton, singleton],
    ]) {
      const ancestry = program && ancestryOf(side, program);
      const names =
        ancestry?.doubts.length === 0 ? ancestry.ancestors.map((each) => labelOf(each.namespace)) : undefined;
      this.#count(
        'ancestors',
        side?.name ?? name,
        names?.join(' < '),
        truth.ancestors.join(' < '),
        ancestry?.doubts[0],
      );
      for (const method of this.#methodsToAsk(program && chainOf(side, program), truth.methods)) {
        const expected = Object.hasOwn(truth.methods, method) ? truth.methods[method] : 'absent';
        const given = program && lookupMethod(side, method, { program });
        this.#count('methods', side?.label(method) ?? name, given && describeMethod(given), expected, given?.reason);
      }
    }
  }

  /**
   * What either side says is defined outside core. The hundreds of methods that all objects have would pad the count.
   */
  #methodsToAsk(chain = [], methods) {
    const isOutsideCore = (namespace) => !namespace || !isCore(namespace, this.project);
    const owner = (description) => this.project.graph.existing(/ in (?:#<Class:)?([^>]*)/.exec(description)[1]);
    return new Set([
      ...Object.keys(methods).filter((method) => isOutsideCore(owner(methods[method]))),
      ...chain.flatMap(({ namespace }) => (isOutsideCore(namespace) ? [...namespace.methods.keys()] : [])),
    ]);
  }

  #compareReference({ file: filePath, line, offset, path, isResolved, owners, holders }) {
    const file = this.project.codebase.fileAt(filePath);
    const fact = file?.uses().references.find(({ start }) => start === offset);
    const answer = fact?.path === path ? lookupAt(path, file.siteOf(fact)) : { is: 'unknown', reason: 'not extracted' };
    const constant = answer.is === 'found' ? answer.result : undefined;
    const owner = constant && labelOf(constant.owner);
    // The model may be right about a constant that this run never defined, such as one for another platform.
    const isUndefinedHere = !isResolved && answer.is !== 'absent' && !holders.includes(owner);
    const wasReassigned = isResolved && owners.length === 0;
    if (isResolved === null || isUndefinedHere || wasReassigned) {
      this.tallies.constants.unanswered += 1;
      return;
    }
    const isRefused = answer.is === 'absent' || (constant?.isPrivate && path.includes('::'));
    const given = isRefused ? 'absent' : owner && `in ${owner}`;
    const expected = isResolved ? `in ${owners.includes(owner) ? owner : owners.join(' or ')}` : 'absent';
    this.#count('constants', `${path} at ${filePath}:${line}`, given, expected, answer.reason);
  }

  #count(question, subject, given, expected, reason = '') {
    const tally = this.tallies[question];
    if (given === undefined) {
      tally.unknown += 1;
      this.unknowns.push(`${question}: ${subject}: ${reason}`);
    } else if (given === expected) {
      tally.agree += 1;
    } else {
      tally.disagree += 1;
      this.disagreements.push(`${question}: ${subject}\n    rblint: ${given}\n    Ruby:   ${expected}`);
    }
  }
}

function describeMethod(answer) {
  if (answer.is === 'absent') return 'absent';
  const method = answer.is === 'found' ? answer.result : undefined;
  return method?.visibility && `${method.visibility} in ${labelOf(method.owner)}`;
}

function labelOf({ form, name, origin }) {
  if (form === 'singleton') return `#<Class:${labelOf(origin)}>`;
  return name.startsWith('#') || (form === 'named' && origin && origin.form !== 'named') ? '(anonymous)' : name;
}
