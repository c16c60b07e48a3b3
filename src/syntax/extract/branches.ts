import type { BranchFact } from '../../facts/scope-fact.ts';
import { UNKNOWN, type Value } from '../../facts/value.ts';
import type { SyntaxNode } from '../tree/syntax-node.ts';
import type { Place } from './place.ts';
import { ValueReader } from './values.ts';
import type { Walk } from './walk.ts';

/** `defined?(@memo)` asks about no name that a class or a file could supply. */
const VARIABLE_PROBE = /\bdefined\?[ (]*[@$]+\w+(?![\w.:])/g;
const CONSTANT_PROBE =
  /\bdefined\?|\bconst_defined\?|\bconstants\b|\bautoload\?|\bsafe_constantize\b|\bRUBY_(?:VERSION|ENGINE)\b/;
const METHOD_PROBE =
  /\bdefined\?|respond_to\?|method_defined\?|has_attribute\?|methods\b|\binstance_method\b|VERSION\b|\bRUBY_(?:ENGINE|PLATFORM)\b|\bGem::Version\b|[._]version\S* *[<>]/;

/** A long chain of `&&` would otherwise be searched once for each operand. */
const MAX_PROBED_LENGTH = 1000;

/** Each arm holds all the conditions before it. */
const MAX_CONDITIONS = 30;

/** Outside a hook, the conditions that are known not to end a loop, or that no supported Ruby may meet. */
const WORTH_KEEPING = /respond_to\?|^ENV\b|^RUBY_VERSION\b/;

export function openBranch(parent: Place, walk: Walk, arm: Omit<BranchFact, 'is' | 'id' | 'scope'>): Place {
  const { group, probes, when, isRescueList } = arm;
  const id = walk.sheet.nextScopeId;
  return walk.sheet.open(
    { is: 'branch', id, scope: parent.id, group, arm: arm.arm, probes, when, isRescueList },
    parent,
  );
}

/** Opens the arms of one `if`, `case` or `&&` in turn, remembering what the conditions so far asked. */
export class Choice {
  private arm = 0;
  private probesConstant = false;
  private probesMethod = false;
  private readonly failed: Value[] = [];
  private values: ValueReader | undefined;

  constructor(
    private readonly node: SyntaxNode,
    private readonly place: Place,
    private readonly walk: Walk,
  ) {
    if (place.missingHook) this.values = new ValueReader(walk.text, place, true);
  }

  /** Notes a condition. Its summary is kept only where the model can use it. */
  ask(condition: SyntaxNode | undefined): Value | undefined {
    if (!condition) return undefined;
    const written = this.walk.text.slice(Math.max(condition.start, condition.end - MAX_PROBED_LENGTH), condition.end);
    const text = written.includes('defined?') ? written.replace(VARIABLE_PROBE, '') : written;
    this.probesConstant ||= CONSTANT_PROBE.test(text);
    this.probesMethod ||= METHOD_PROBE.test(text);
    if (this.arm === 0 && WORTH_KEEPING.test(text)) {
      this.values ??= new ValueReader(this.walk.text, this.place, true);
    }
    return this.values?.read(condition);
  }

  /** Records that the arms opened from now on run only if `condition` fails. */
  reject(condition: Value | undefined): void {
    if (condition && this.failed.length <= MAX_CONDITIONS) {
      this.failed.push(this.failed.length < MAX_CONDITIONS ? condition : UNKNOWN);
    }
  }

  open(condition?: Value): Place {
    const { probesConstant, probesMethod } = this;
    const probes = probesConstant ? (probesMethod ? 'both' : 'constant') : probesMethod ? 'method' : undefined;
    const when = this.values && { holds: condition ? [condition] : [], fails: [...this.failed] };
    return openBranch(this.place, this.walk, { group: this.node.end, arm: this.arm++, probes, when });
  }
}
