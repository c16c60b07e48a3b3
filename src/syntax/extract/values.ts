import { UNKNOWN, type CallValue, type Value } from '../../facts/value.ts';
import { isInVocabulary } from '../../libraries/vocabulary.ts';
import { childAt, type SyntaxNode } from '../tree/syntax-node.ts';
import { callParts, isKeyword, plainCall, type CallParts } from './call-parts.ts';
import type { Place } from './place.ts';
import { splitConstantPath } from './references.ts';

/** The name under which a hook keeps its `...`. */
export const FORWARDED = '...';

const SELF: Value = { is: 'self' };
const NO_VALUES: readonly Value[] = [];

/** Facts stay small: anything deeper or longer is unknown. */
const MAX_DEPTH = 7;
const MAX_ITEMS = 300;
const MAX_TEXT = 200;

const LITERAL_CLASSES = new Map<string, Value>(
  Object.entries({
    integer: 'Integer',
    rational: 'Rational',
    complex: 'Complex',
    range: 'Range',
    lambda: 'Proc',
    nil: 'NilClass',
    true: 'TrueClass',
    false: 'FalseClass',
    character: 'String',
    chained_string: 'String',
    heredoc_beginning: 'String',
  }).map(([type, className]) => [type, { is: 'literal', className }]),
);

/** Summarises expressions that stand in one place. */
export class ValueReader {
  constructor(
    private readonly text: string,
    private readonly place: Place,
    /** Keep every call, and not only those that the model knows. */
    private readonly keepsAllCalls = false,
  ) {}

  read(node: SyntaxNode | undefined, depth = 0): Value {
    if (!node || depth > MAX_DEPTH) return UNKNOWN;
    switch (node.type) {
      case 'self':
        return SELF;
      case 'constant':
        return { is: 'constant', path: this.textOf(node), start: node.start, end: node.end };
      case 'scope_resolution':
        return this.readPath(node, depth);
      case 'identifier':
        return this.readIdentifier(node, depth);
      case 'instance_variable':
        return { is: 'ivar', name: this.textOf(node) };
      case 'call':
        return this.readKnownCall(callParts(node, this.text), depth);
      case 'super':
        return this.readKnownCall(plainCall('super', node), depth);
      case 'binary':
      case 'unary':
      case 'element_reference':
        return this.readKnownCall(operatorCall(node), depth);
      case 'simple_symbol':
        return { is: 'symbol', text: this.textOf(node).slice(1) };
      case 'hash_key_symbol':
        return { is: 'symbol', text: this.textOf(node) };
      case 'method':
      case 'singleton_method':
        return { is: 'symbol', text: this.textOf(childAt(node, 'name') ?? node) };
      case 'string':
      case 'bare_string':
        return this.readText(node, 'string', depth);
      case 'delimited_symbol':
      case 'bare_symbol':
        return this.readText(node, 'symbol', depth);
      case 'regex':
        return this.keepsAllCalls ? { is: 'regexp', text: this.textOf(node) } : literal('Regexp');
      case 'array':
      case 'string_array':
      case 'symbol_array':
        if (node.children.length > MAX_ITEMS) return literal('Array');
        return { is: 'list', items: this.readAll(node.children, depth + 1) };
      case 'hash':
        return this.readHash(node.children, depth);
      case 'float':
        return { is: 'literal', className: 'Float', number: Number(this.textOf(node)) || undefined };
      case 'integer':
      case 'assignment':
        return this.keepsAllCalls ? this.readOperand(node, depth) : (LITERAL_CLASSES.get(node.type) ?? UNKNOWN);
      case 'forward_argument':
        return { is: 'splat', of: this.place.readLocal(FORWARDED) ?? UNKNOWN };
      case 'splat_argument':
        return { is: 'splat', of: this.read(node.children[0], depth + 1) };
      case 'parenthesized_statements':
      case 'interpolation':
      case 'pattern':
        return node.children.length === 1 ? this.read(node.children[0], depth + 1) : UNKNOWN;
      case 'singleton_class':
        return this.readSingletonIdiom(node, depth);
      default:
        return LITERAL_CLASSES.get(node.type) ?? UNKNOWN;
    }
  }

  /** For a value of which only the class matters. */
  readReceiver(node: SyntaxNode | undefined): Value {
    const value = this.read(node, 2);
    if (node?.type === 'identifier' && value.is === 'unknown' && !this.place.readLocal(this.textOf(node))) {
      return { is: 'call', name: this.textOf(node), args: NO_VALUES, start: node.start, end: node.end };
    }
    if (value.is === 'list') return literal('Array');
    if (value.is === 'hash') return literal('Hash');
    if (value.is === 'string') return literal('String');
    return value.is === 'template' ? literal(value.className) : value;
  }

  readCall(parts: CallParts, keepsArguments = true, depth = 0): CallValue {
    const { name, via, block, start, end } = parts;
    const receiver = parts.receiver && this.read(parts.receiver, depth + 1);
    const args = keepsArguments ? this.readAll(parts.args, depth + 1) : NO_VALUES;
    return { is: 'call', name, receiver, args, via, block, start, end };
  }

  private readOperand(node: SyntaxNode, depth: number): Value {
    if (node.type === 'assignment') return this.read(childAt(node, 'right'), depth + 1);
    const text = this.textOf(node);
    return {
      is: 'literal',
      className: 'Integer',
      number: /^-?(?:0|[1-9]\d{0,5})$/.test(text) ? Number(text) : undefined,
    };
  }

  private readKnownCall(parts: CallParts, depth: number): Value {
    if (!this.keepsAllCalls && !isInVocabulary(parts.name)) return UNKNOWN;
    return this.readCall(parts, true, depth);
  }

  private readIdentifier(node: SyntaxNode, depth: number): Value {
    const name = this.textOf(node);
    const local = this.place.readLocal(name);
    if (!local) return this.readKnownCall(plainCall(name, node), depth);
    // A variable's value is copied into each use, so chains of them must not multiply.
    return local.is === 'local' && depth > 0 && isLarge(local.value) ? UNKNOWN : local;
  }

  private readPath(node: SyntaxNode, depth: number): Value {
    const { path, base } = splitConstantPath(node, this.text);
    if (!base) return { is: 'constant', path, start: node.start, end: node.end };
    const segments = path.split('::');
    if (segments.length > MAX_DEPTH) return UNKNOWN;
    return segments.reduce<Value>((of, name) => ({ is: 'member', of, name }), this.read(base, depth + 1));
  }

  private readText(node: SyntaxNode, is: 'string' | 'symbol', depth: number): Value {
    const className = is === 'string' ? 'String' : 'Symbol';
    if (node.end - node.start > MAX_TEXT) return literal(className);
    const [only, more] = node.children;
    if (!only) return { is, text: '' };
    if (!more && only.type === 'string_content') return { is, text: this.textOf(only) };
    const parts = node.children.map((part): Value => {
      return part.type === 'string_content' ? { is: 'string', text: this.textOf(part) } : this.read(part, depth);
    });
    return { is: 'template', className, parts };
  }

  private readAll(nodes: readonly SyntaxNode[], depth: number): readonly Value[] {
    if (nodes.length === 0) return NO_VALUES;
    const values = nodes.filter((node) => !isKeyword(node)).map((node) => this.read(node, depth));
    if (values.length < nodes.length) values.push(this.readHash(nodes.filter(isKeyword), depth));
    return values;
  }

  private readHash(pairs: readonly SyntaxNode[], depth: number): Value {
    if (pairs.length > MAX_ITEMS) return literal('Hash');
    const entries = pairs.map((pair): [Value, Value] => [
      this.read(childAt(pair, 'key'), depth + 1),
      this.read(childAt(pair, 'value'), depth + 1),
    ]);
    return { is: 'hash', entries };
  }

  /** `class << x; self; end` is how `x.singleton_class` used to be spelled. */
  private readSingletonIdiom(node: SyntaxNode, depth: number): Value {
    if (childAt(node, 'body')?.children.at(-1)?.type !== 'self') return UNKNOWN;
    return this.readCall(plainCall('singleton_class', node, childAt(node, 'value')), true, depth);
  }

  private textOf(node: SyntaxNode): string {
    return this.text.slice(node.start, node.end);
  }
}

/** Whether the value is a lone name that calls one of the program's own methods. */
export function isReader(value: Value): boolean {
  return value.is === 'call' && !value.receiver && value.args.length === 0 && !isInVocabulary(value.name);
}

export function operatorCall(node: SyntaxNode): CallParts {
  if (node.type === 'element_reference') return plainCall('[]', node, node.children[0], node.children.slice(1));
  const name = childAt(node, 'operator')?.type ?? '';
  const right = childAt(node, 'right');
  return plainCall(name, node, childAt(node, 'left') ?? childAt(node, 'operand'), right && [right]);
}

function literal(className: string): Value {
  return { is: 'literal', className };
}

const MAX_COPIED_LENGTH = 1500;
const largeValues = new WeakMap<Value, boolean>();

function isLarge(value: Value): boolean {
  if (value.is !== 'call' && value.is !== 'list' && value.is !== 'hash' && value.is !== 'template') {
    return value.is === 'local' && (value.value.is === 'local' || isLarge(value.value));
  }
  let answer = largeValues.get(value);
  if (answer === undefined) largeValues.set(value, (answer = JSON.stringify(value).length > MAX_COPIED_LENGTH));
  return answer;
}
