import * as z from 'zod/mini';
import type { Rule } from '../rule.ts';
import type { Level } from './config.ts';

export interface ConfigData {
  readonly include?: readonly string[] | null;
  readonly exclude?: readonly string[] | null;
  readonly 'target-ruby'?: string | number;
  readonly 'load-paths'?: readonly string[] | null;
  readonly rules?: RulesData | null;
  readonly overrides?: readonly { readonly paths: readonly string[]; readonly rules: RulesData | null }[] | null;
}

export type RulesData = Readonly<Record<string, Level | ({ readonly level?: Level } & Record<string, unknown>)>>;

const TARGET_RUBY = 'a Ruby version from 3.1 on, such as `3.3`';

/** Validates `ConfigData`, and is the source of the JSON Schema that editors use. */
export function configSchema(rules: readonly Rule[]): z.ZodMiniType {
  const paths = z.array(z.string().check(z.minLength(1, 'a path or a pattern')));
  const ruleTable = z.strictObject(Object.fromEntries(rules.map((rule) => [rule.id, ruleSchema(rule)])));
  const version = z.string().check(z.regex(/^(3\.[1-9]\d*|[4-9]\.\d+)(\.\d+)?$/, TARGET_RUBY));
  return z.strictObject({
    include: section(paths, 'Patterns of further files to read as Ruby.'),
    exclude: section(paths, 'Patterns of files to keep out of the report. What they define is still known.'),
    'target-ruby': optional(
      z.union([version, z.number().check(z.gte(3.1, TARGET_RUBY), z.lt(10, TARGET_RUBY))], TARGET_RUBY),
      'The Ruby version that the project runs on.',
    ),
    'load-paths': section(paths, 'Further folders that `require` searches.'),
    rules: section(ruleTable, "Each rule's level and options."),
    overrides: section(
      z.array(z.strictObject({ paths, rules: z.nullable(ruleTable) })),
      'Rule settings for some paths. Later entries win.',
    ),
  });
}

function ruleSchema(rule: Rule): z.ZodMiniType {
  const level = z.enum(['off', 'warning', 'error']);
  const options = Object.entries(rule.options ?? {}).map(([name, { description }]) => [
    name,
    optional(z.boolean(), description),
  ]);
  const table = z.strictObject({ level: z.optional(level), ...Object.fromEntries(options) });
  return optional(z.union([level, table]), rule.summary);
}

/** A heading whose entries are all commented out reads as null. */
function section(schema: z.ZodMiniType, description: string): z.ZodMiniType {
  return optional(z.nullable(schema), description);
}

function optional(schema: z.ZodMiniType, description: string): z.ZodMiniType {
  return z.optional(schema).register(z.globalRegistry, { description });
}
