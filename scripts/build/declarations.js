import { readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';

/** Writes the types of these modules of `src`. Their exports may mention only each other. */
export function writeDeclarations(names) {
  // Importing it would have Node scan all 9 MB of it for export names first.
  const typescript = createRequire(import.meta.url)('typescript');
  for (const name of names) {
    const { outputText } = typescript.transpileDeclaration(readFileSync(`src/${name}.ts`, 'utf8'), {});
    writeFileSync(`dist/${name}.d.cts`, outputText.replaceAll(".ts';", ".cjs';"));
  }
}
