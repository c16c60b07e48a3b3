// Writes docs/rules and the config's JSON Schema from the rule files. With --check, fails if they are stale instead.
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));
const PAGES = 'docs/rules';

const { rules, ruleManual, configSchema, toJSONSchema } = await importTypeScript(`
  export { rules } from './rules/index.ts';
  export { ruleManual } from './src/report/rule-manual.ts';
  export { configSchema } from './src/config/config-schema.ts';
  export { toJSONSchema } from 'zod/mini';
`);

const page = (text) => `<!-- Written by \`npm run docs\` from the files in rules/. -->\n\n${text}`;
const schema = { title: '.rblint.yml', ...toJSONSchema(configSchema(rules), { target: 'draft-7', reused: 'ref' }) };
const wanted = new Map([
  ['docs/rblint.schema.json', `${JSON.stringify(schema, undefined, 2)}\n`],
  [`${PAGES}/README.md`, page(overview())],
  ...rules.map((rule) => [`${PAGES}/${rule.id}.md`, page(ruleManual(rule))]),
]);
const present = existsSync(PAGES) ? readdirSync(PAGES).map((name) => `${PAGES}/${name}`) : [];
const stale = [...new Set([...wanted.keys(), ...present])].filter(
  (path) => !existsSync(path) || readFileSync(path, 'utf8') !== wanted.get(path),
);

if (!process.argv.includes('--check')) {
  mkdirSync(PAGES, { recursive: true });
  for (const path of stale) {
    if (wanted.has(path)) writeFileSync(path, wanted.get(path));
    else rmSync(path);
  }
} else if (stale.length > 0) {
  console.error(`Out of date: ${stale.join(', ')}. Run \`npm run docs\`.`);
  process.exitCode = 1;
}

function overview() {
  const rows = rules
    .toSorted((a, b) => (a.id < b.id ? -1 : 1))
    .map(({ id, severity, fixes = '', summary }) => [`[${id}](${id}.md)`, severity, fixes, summary])
    .map((cells) => `| ${cells.map((cell) => cell.replaceAll('|', '\\|')).join(' | ')} |\n`);
  return `# Rules

An **error** shows when the code runs: it raises, overflows the stack, or never takes effect. A **warning** marks code
that runs but holds a trap. Every rule is on by default; see [Configuration](../configuration.md) to change that.

| Rule | Level | Fix | Reports |
| --- | --- | --- | --- |
${rows.join('')}`;
}

async function importTypeScript(contents) {
  const options = { bundle: true, write: false, platform: 'node', format: 'esm' };
  const { outputFiles } = await build({ stdin: { contents, resolveDir: process.cwd() }, ...options });
  return import(`data:text/javascript;base64,${Buffer.from(outputFiles[0].contents).toString('base64')}`);
}
