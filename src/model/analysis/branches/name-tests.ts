/** A value that a test of a method's name can be worked out from. A hash is known by its keys. */
export type Known =
  | boolean
  | number
  | { readonly is: 'arguments'; readonly count: number }
  | { readonly is: 'symbol' | 'string'; readonly text: string }
  | { readonly is: 'pattern'; readonly expression: RegExp }
  | { readonly is: 'collection'; readonly members: readonly Known[] };

/** What Ruby's method of that name answers; undefined where that is not worked out. A match counts as `true`. */
export function apply(method: string, receiver: Known, args: readonly Known[]): Known | undefined {
  if (typeof receiver === 'boolean') return undefined;
  if (typeof receiver === 'number') return applyToNumber(method, receiver, args[0]);
  if (receiver.is === 'arguments')
    return SIZES.has(method) && args.length === 0 ? receiver.count : method === 'empty?' ? false : undefined;
  if (receiver.is === 'pattern') return MATCHES.has(method) ? matches(receiver, args[0]) : undefined;
  if (receiver.is !== 'collection') return applyToText(method, receiver, args);
  if (method === 'empty?') return receiver.members.length === 0;
  if (SIZES.has(method) && receiver.members.length === 0) return 0;
  if (method === 'any?' && receiver.members.length === 0) return false;
  return MEMBERSHIP.has(method) ? isAmong(args[0], receiver.members) : undefined;
}

export function textOf(known: Known | undefined): string | undefined {
  return typeof known === 'object' && 'text' in known ? known.text : undefined;
}

/** Only the plain expressions that mean the same in Ruby and JavaScript, and that cannot take long. */
export function patternOf(literal: string): Known | undefined {
  const source = /^\/((?:[\w^$.+*?|=!()[\]-]|\\[AzZwd.?!=])*)\/$/.exec(literal.replace(/\(\?(?::|<\w+>)/g, '('))?.[1];
  if (source === undefined || /\)[*+]|\(\?|[*+?]\+|\[\[/.test(source)) return undefined;
  if (source.split(/[*+]/).length > MAX_REPETITIONS + 1) return undefined;
  try {
    return { is: 'pattern', expression: new RegExp(source.replaceAll('\\A', '^').replace(/\\[zZ]/g, '$')) };
  } catch {
    return undefined;
  }
}

const MAX_REPETITIONS = 3;
const MATCHES = new Set(['===', '=~', 'match', 'match?']);
const MEMBERSHIP = new Set(['include?', 'member?', 'key?', 'has_key?']);

const SIZES = new Set(['size', 'length', 'count']);

function applyToNumber(method: string, left: number, right: Known | undefined): Known | undefined {
  if (right === undefined) return method === '-' ? -left : method === 'zero?' ? left === 0 : undefined;
  if (typeof right !== 'number') return undefined;
  if (method === '!=') return left !== right;
  const order = left < right ? '<' : left > right ? '>' : '=';
  return /^(?:[<>]=?|==)$/.test(method) ? method.includes(order) : undefined;
}

function applyToText(
  method: string,
  receiver: Extract<Known, { text: string }>,
  args: readonly Known[],
): Known | undefined {
  const { text } = receiver;
  const [first] = args;
  const anyArgument = (test: (part: string) => boolean): boolean | undefined => {
    const parts = args.flatMap((argument) => textOf(argument) ?? []);
    return parts.length === args.length ? parts.some(test) : undefined;
  };
  switch (method) {
    case 'to_s':
    case 'name':
    case 'id2name':
      return { is: 'string', text };
    case '[]': {
      const character = typeof first === 'number' && args.length === 1 ? [...text].at(first) : undefined;
      return character === undefined ? undefined : { is: 'string', text: character };
    }
    case 'to_sym':
      return { is: 'symbol', text };
    case '==':
    case '===':
    case 'eql?':
      return isAmong(receiver, args);
    case '!=':
      return !isAmong(receiver, args);
    case '=~':
    case 'match':
    case 'match?':
      return matches(first, receiver);
    case 'start_with?':
      return anyArgument((part) => text.startsWith(part));
    case 'end_with?':
      return anyArgument((part) => text.endsWith(part));
    case 'include?':
      return anyArgument((part) => text.includes(part));
    default:
      return undefined;
  }
}

function matches(pattern: Known | undefined, subject: Known | undefined): boolean | undefined {
  const text = textOf(subject);
  const isPattern = typeof pattern === 'object' && pattern.is === 'pattern';
  return isPattern && text !== undefined ? pattern.expression.test(text) : undefined;
}

function isAmong(item: Known | undefined, members: readonly Known[]): boolean | undefined {
  if (typeof item !== 'object' || !('text' in item)) return undefined;
  return members.some((member) => typeof member === 'object' && member.is === item.is && textOf(member) === item.text);
}
