// Random programs of nesting, mixins, constants and methods, one statement and the bodies around it on each line.
// Names are few, so that they collide. A line may well raise: whoever runs a program drops those.
import fc from 'fast-check';

const moduleName = fc.constantFrom('M', 'N', 'O', 'P');
const className = fc.constantFrom('A', 'B', 'C');
const valueName = fc.constantFrom('X', 'Y');
const methodName = fc.constantFrom('f', 'g');
const namespaceName = fc.oneof(moduleName, className);

const weighted = (...choices) => fc.oneof(...choices.map(([weight, arbitrary]) => ({ weight, arbitrary })));
const text = (strings, ...parts) => fc.tuple(...parts).map((values) => String.raw(strings, ...values));

const pathTo = (name) => weighted([8, name], [1, text`::${name}`], [2, text`${namespaceName}::${name}`]);
const modulePath = pathTo(moduleName);
const classPath = pathTo(className);
const namespacePath = pathTo(namespaceName);
const constantPath = pathTo(fc.oneof(valueName, namespaceName));
const mixin = weighted([5, fc.constant('include')], [3, fc.constant('prepend')], [2, fc.constant('extend')]);
const visibility = fc.constantFrom('public', 'protected', 'private');

const statement = weighted(
  [10, text`${mixin} ${modulePath}`],
  [2, text`${mixin} ${modulePath}, ${modulePath}`],
  [4, text`${valueName} = Object.new`],
  [3, text`[${constantPath}]`],
  [4, text`def later = [${constantPath}, ${constantPath}]`],
  [3, text`def ${methodName}; end`],
  [1, text`def self.${methodName}; end`],
  [1, text`${visibility}; def ${methodName}; end`],
  [1, text`${visibility} :${methodName}`],
  [1, text`${fc.constantFrom('undef_method', 'remove_method', 'module_function')} :${methodName}`],
  [1, text`alias ${methodName} ${methodName}`],
  [1, text`private_constant :${valueName}`],
);

const opening = weighted(
  [5, text`module ${modulePath}`],
  [3, text`class ${classPath}`],
  [2, text`class ${classPath} < ${classPath}`],
);
const innermost = weighted(
  [12, statement],
  [2, text`class << self; ${statement}; end`],
  [1, text`${namespacePath}.class_eval { ${statement} }`],
);
const nested = weighted([3, innermost], [1, text`${opening}; ${innermost}; end`]);

const line = weighted(
  [16, text`${opening}; ${nested}; end`],
  [3, text`${namespacePath}.${mixin} ${modulePath}`],
  [1, text`${namespacePath}.singleton_class.${fc.constantFrom('include', 'prepend')} ${modulePath}`],
  [1, text`${valueName} = Object.new`],
);

const OPENING_LINES = ['module M; end', 'module N; end', 'module O; end', 'module P; end', 'class A; end'];

/** A program, as its lines. */
export const programs = fc.array(line, { maxLength: 40, size: 'max' }).map((lines) => [...OPENING_LINES, ...lines]);
