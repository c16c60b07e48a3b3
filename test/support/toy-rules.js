// Rules that match words, for testing the engine apart from the model.
import { relative } from 'node:path';
import { unusedSuppression } from '../../rules/unused-suppression.ts';
import { runLint } from '../../src/lint.ts';

/** A rule that reports each match of a pattern. `more(match, context)` adds to the problem. */
export function toyRule(id, pattern, { more = () => ({}), ...properties } = {}) {
  return {
    id,
    severity: 'warning',
    summary: `Finds ${id}.`,
    explanation: `Why ${id} matters.`,
    examples: { wrong: 'wrong\n', right: 'right\n' },
    *check(context) {
      for (const match of context.text().matchAll(pattern)) {
        const at = { start: match.index, end: match.index + match[0].length };
        yield { at, message: `Found ${match[0]}.`, ...more(match, context) };
      }
    },
    ...properties,
  };
}

/** A rule whose fix replaces each match. */
export function replacingRule(id, pattern, replacement, safety = 'safe') {
  const more = ({ 0: text, index }) => {
    const edit = { start: index, end: index + text.length, text: text.replace(pattern, replacement) };
    return { fix: { safety, description: 'Replace it.', edits: [edit] } };
  };
  return toyRule(id, pattern, { fixes: safety, more });
}

export const noFoo = toyRule('no-foo', /(?<!-)\bfoo\b/g, {
  cop: 'Style/Foo',
  options: { loud: { default: false, description: 'Shout.' } },
  more: (_, { options }) => (options.loud ? { message: 'FOO!' } : {}),
});
export const noBar = toyRule('no-bar', /(?<!-)\bbar\b/g, { severity: 'error' });
export const TOY_RULES = [noFoo, noBar, unusedSuppression];

export function toyRequest(sandbox, request) {
  return { rules: TOY_RULES, cwd: sandbox.root, paths: ['.'], cache: false, gems: false, ...request };
}

export async function toyReport(sandbox, request) {
  return (await runLint(toyRequest(sandbox, request))).report;
}

/** Each finding as `path:line rule`. */
export async function toyFindings(sandbox, request) {
  const { findings } = await toyReport(sandbox, request);
  return findings.map(({ path, line, rule }) => `${relative(sandbox.root, path)}:${line} ${rule}`);
}
