import { UNKNOWN, type Value } from '../../facts/value.ts';
import { childAt, type RubyParser, type SyntaxNode } from '../tree/syntax-node.ts';
import type { ValueReader } from './values.ts';

const MAX_LENGTH = 5000;
/** Stands for an interpolation, and parses as a name. */
const HOLE = /qz(\d+)zq/i;
const MAY_DEFINE_MORE = /\b(?:const_set|define_\w*method|\w*eval|attr_\w+)\b(?!\?)/;
const CHANGES_ONLY_METHODS = /^(?:private|protected|public|alias_method)$/;

/**
 * Reads the string of a `class_eval` or its kin. Most only define methods, whose names can be told in part, and so need
 * not make all else about the class unknown. `holes` are the interpolations in those names. Undefined for any other
 * code.
 */
export function readDefinitions(
  argument: SyntaxNode | undefined,
  text: string,
  parser: RubyParser,
  values: ValueReader,
): { definitions: Value; holes: readonly SyntaxNode[] } | undefined {
  const literal = argument?.type === 'heredoc_beginning' ? argument.children[0] : argument;
  if (literal?.type !== 'heredoc_body' && literal?.type !== 'string') return undefined;
  if (literal.end - literal.start > MAX_LENGTH) return undefined;
  const holes = literal.children.filter(({ type }) => type === 'interpolation');
  const code = codeOf(literal, holes, text);
  if (MAY_DEFINE_MORE.test(code)) return undefined;
  const { root, problems } = parser.parse(code);
  if (problems.length > 0) return undefined;

  const nameOf = (statement: SyntaxNode, field = 'name'): string => {
    const { start, end } = childAt(statement, field) ?? statement;
    return code.slice(start, end).replace(/^:/, '');
  };
  const holesInNames = new Set<SyntaxNode>();
  const spelled = (name: string): Value => {
    const parts = name.split(HOLE).map((part, index): Value => {
      const hole = index % 2 === 0 ? undefined : holes[Number(part)];
      if (hole) holesInNames.add(hole);
      return index % 2 === 0 ? { is: 'string', text: part } : values.read(hole, 1);
    });
    return { is: 'template', className: 'String', parts };
  };
  const [methods, singletonMethods]: [Value[], Value[]] = [[], []];
  for (const statement of root.children) {
    const { type } = statement;
    const called = type === 'call' && !childAt(statement, 'receiver') ? nameOf(statement, 'method') : undefined;
    if (type === 'method' || type === 'alias') methods.push(spelled(nameOf(statement)));
    else if (type === 'singleton_method' && nameOf(statement, 'object') === 'self') {
      singletonMethods.push(spelled(nameOf(statement)));
    } else if (CHANGES_ONLY_METHODS.test(called ?? nameOf(statement))) {
      methods.push(UNKNOWN);
      for (const hole of holes) holesInNames.add(hole);
    } else if (called !== 'ruby2_keywords' && type !== 'scope_resolution') return undefined;
  }
  return { definitions: { is: 'definitions', methods, singletonMethods }, holes: [...holesInNames] };
}

function codeOf(literal: SyntaxNode, holes: readonly SyntaxNode[], text: string): string {
  const isHeredoc = literal.type === 'heredoc_body';
  let position = isHeredoc ? literal.start : (literal.children[0]?.start ?? literal.end);
  // A heredoc's last line is its terminator.
  const end = isHeredoc ? text.lastIndexOf('\n', literal.end - 1) : (literal.children.at(-1)?.end ?? position);
  let code = '';
  for (const [index, hole] of holes.entries()) {
    code += text.slice(position, hole.start);
    code += `${code.endsWith('::') ? 'Q' : 'q'}z${index}zq`;
    position = hole.end;
  }
  return (code + text.slice(position, end)).replace(/\\([n"\\#])/g, (_, sign: string) => (sign === 'n' ? '\n' : sign));
}
