import type * as z from 'zod/mini';
import type { Rule } from '../rule.ts';
import { configSchema } from './config-schema.ts';
import { didYouMean } from './did-you-mean.ts';
import { unknownRule } from './rule-names.ts';

export interface Mistake {
  /** The keys and indexes that lead to it. */
  readonly path: readonly PropertyKey[];
  /** Whether the last key is at fault, rather than its value. */
  readonly inKey: boolean;
  readonly message: string;
}

type Issue = z.core.$ZodIssue;

const TYPE_NAMES: Readonly<Record<string, string>> = {
  array: 'a list',
  boolean: '`true` or `false`',
  object: 'a mapping of keys to values',
  string: 'text',
};

/** Keys that other linters have under a rule, and what does their job here. */
const FOREIGN_RULE_KEYS = new Map([
  ['enabled', 'Use `level`.'],
  ['severity', 'Use `level`.'],
  ['exclude', 'To turn a rule off for some paths, use `overrides`.'],
]);

/** What is wrong with the data, in the user's terms. */
export function findMistakes(data: unknown, rules: readonly Rule[]): Mistake[] {
  const issues = configSchema(rules).safeParse(data, { reportInput: true }).error?.issues ?? [];
  return issues.flatMap((issue) => explain(issue, [], rules));
}

function explain(issue: Issue, parent: readonly PropertyKey[], rules: readonly Rule[]): Mistake[] {
  const path = [...parent, ...issue.path];
  const subject = subjectAt(path);
  const inValue = (message: string): Mistake[] => [{ path, inKey: false, message }];
  switch (issue.code) {
    case 'unrecognized_keys':
      return issue.keys.map((key) => ({
        path: [...path, key],
        inKey: true,
        message: unknownKey(key, path, issue.input ?? {}, rules),
      }));
    case 'invalid_union': {
      // A mapping was meant as the last alternative, anything else as the first.
      const meant = issue.errors.at(typeof issue.input === 'object' && issue.input !== null ? -1 : 0) ?? [];
      return meant.flatMap((inner) => explain(inner, path, rules));
    }
    case 'invalid_value': {
      const values = issue.values.map(String);
      const given = issue.input === false ? 'off' : String(issue.input);
      return inValue(`${subject} must be one of ${quoted(values)}.${didYouMean(given, values)}`);
    }
    case 'invalid_type':
      if (issue.input === undefined) return inValue(`${subject} is missing.`);
      return inValue(`${subject} must be ${TYPE_NAMES[issue.expected] ?? issue.expected}.`);
    default:
      return inValue(`${subject} must be ${issue.message}.`);
  }
}

function subjectAt(path: readonly PropertyKey[]): string {
  const last = path.at(-1);
  if (last === undefined) return 'The config';
  return typeof last === 'number' ? `An entry of \`${String(path.at(-2))}\`` : `\`${String(last)}\``;
}

function unknownKey(key: string, path: readonly PropertyKey[], mapping: object, rules: readonly Rule[]): string {
  if (path.at(-1) === 'rules') return unknownRule(key, rules);
  const isUnderRule = path.at(-2) === 'rules';
  if (!isUnderRule && rules.some(({ id }) => id === key)) return `\`${key}\` belongs under \`rules\`.`;
  const advice = isUnderRule ? FOREIGN_RULE_KEYS.get(key.toLowerCase()) : undefined;
  if (advice) return `Unknown key \`${key}\`. ${advice}`;
  const known = keysAt(configSchema(rules), path);
  const unused = known.filter((each) => !(each in mapping));
  return `Unknown key \`${key}\`.${didYouMean(key, unused) || ` The keys here are ${quoted(known)}.`}`;
}

function keysAt(schema: z.core.$ZodType, path: readonly PropertyKey[]): string[] {
  const { def } = (schema as z.core.$ZodTypes)._zod;
  const [step, ...rest] = path;
  switch (def.type) {
    case 'optional':
    case 'nullable':
      return keysAt(def.innerType, path);
    case 'union':
      return def.options.flatMap((option) => keysAt(option, path));
    case 'array':
      return keysAt(def.element, rest);
    case 'object':
      return step === undefined ? Object.keys(def.shape) : keysAt(def.shape[String(step)]!, rest);
    default:
      return [];
  }
}

function quoted(words: readonly string[]): string {
  return words.map((word) => `\`${word}\``).join(', ');
}
