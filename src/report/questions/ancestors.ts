import type { Ancestor, Ancestry, MethodOrder, RankedDefinition } from '../../model/index.ts';
import { rowsText, type Locate, type Row } from './places.ts';

export interface AncestorsAnswer {
  /** In full: `K`, `K#m` or `K.m`. */
  readonly name: string;
  readonly ancestry: Ancestry;
  readonly method?: MethodOrder;
}

const ROLES: Readonly<Record<RankedDefinition['role'], string>> = {
  answers: 'answers',
  super: 'reached by super',
  hidden: 'hidden',
  replaced: 'replaced',
  undefines: 'undefined',
};

const VERBS = { superclass: 'superclass of', include: 'included in', prepend: 'prepended to', extend: 'extends' };

export function ancestorsJson({ name, ancestry, method }: AncestorsAnswer, locate: Locate): object {
  return {
    version: 1,
    name,
    ancestors: ancestry.ancestors.map(({ namespace, via, into, site, isCertain }) => {
      return { name: namespace.name, via, into: into?.name, conditional: !isCertain, ...(site && locate(site)) };
    }),
    ancestorsComplete: ancestry.doubts.length === 0,
    reasons: ancestry.doubts,
    method: method && {
      status: method.answer.is,
      reason: method.answer.is === 'unknown' ? method.answer.reason : undefined,
      definitions: method.definitions.map(({ label, role, visibility, entry }) => {
        return { name: label, role, visibility, ...(entry && locate(entry)) };
      }),
    },
  };
}

export function ancestorsText({ name, ancestry, method }: AncestorsAnswer, locate: Locate): string {
  if (method) return rowsText(methodRows(name, method, locate));
  const width = Math.max(...ancestry.ancestors.map(({ namespace }) => namespace.name.length));
  return rowsText([
    ...ancestry.ancestors.map((ancestor) => ({
      text: `${ancestor.namespace.name.padEnd(width)}  ${originOf(ancestor)}`.trimEnd(),
      place: ancestor.site && locate(ancestor.site),
    })),
    ...ancestry.doubts.map((doubt) => ({ text: `incomplete: ${doubt}` })),
  ]);
}

function originOf({ via, into, site, isCertain }: Ancestor): string {
  if (via === 'self' || via === 'builtin' || !site) return isCertain ? '' : 'perhaps';
  return `${isCertain ? '' : 'perhaps '}${VERBS[via]} ${into!.name}`;
}

function methodRows(name: string, { answer, definitions }: MethodOrder, locate: Locate): Row[] {
  const width = Math.max(0, ...definitions.map(({ label }) => label.length));
  const rows: Row[] = definitions.map(({ label, role, visibility = 'public', entry }) => {
    const remarks = [
      role === 'answers' && answer.is === 'unknown' ? 'likely answers' : ROLES[role],
      ...(visibility === 'public' ? [] : [visibility]),
      ...(entry ? [] : ['built in']),
    ];
    return { text: `${label.padEnd(width)}  ${remarks.join(', ')}`, place: entry && locate(entry) };
  });
  if (answer.is === 'unknown') rows.push({ text: `unknown: ${answer.reason}` });
  if (answer.is === 'absent') rows.push({ text: `absent: there is no ${name}` });
  return rows;
}
