import type { MemberFact } from '../../src/facts/file-facts.ts';
import { contains } from '../../src/facts/span.ts';
import { DESCRIBED_CLASS } from '../../src/libraries/rspec.ts';
import {
  certain,
  lookupMember,
  moduleNamedBy,
  namesakesOf,
  programOf,
  projectOf,
  receiverOf,
  type Namespace,
  type Scope,
  type Step,
} from '../../src/model/index.ts';

/** The lookup of `self::NAME`, `self.class::NAME` or `described_class::NAME`, where the name may be a private one. */
export function privateMemberStep(member: MemberFact, scope: Scope): Step | undefined {
  const { name } = member;
  const project = projectOf(scope.file);
  const program = programOf(scope.file);
  const { someIsPrivate, mayHideEachOther } = namesakesOf(name, project);
  const within = someIsPrivate ? ownerOf(member, scope, mayHideEachOther) : undefined;
  const answer = within && lookupMember(within, name, { program });
  return answer && certain(answer) ? { name, within, answer } : undefined;
}

/** `self` may be a subclass, which matters only if something else has a constant of the name. */
function ownerOf({ of }: MemberFact, scope: Scope, hasNamesakes: boolean): Namespace | undefined {
  if (of.is === 'call' && of.name === DESCRIBED_CLASS && !of.receiver) return describedClassAt(scope);
  const receiver = receiverOf(of, scope);
  if (receiver?.type.form !== 'singleton' || (hasNamesakes && !receiver.isExact)) return undefined;
  return receiver.type.origin;
}

/** That of the innermost group that names a constant. */
function describedClassAt(scope: Scope): Namespace | undefined {
  const { references } = scope.file.uses();
  const group = scope.closest(({ fact, block }) => {
    return (
      fact.is === 'block' && block?.context === 'example-group' && references.some((at) => contains(fact.call, at))
    );
  });
  const described = group?.fact.is === 'block' ? group.fact.call.args[0] : undefined;
  return described && moduleNamedBy(described, group!.parent!);
}
