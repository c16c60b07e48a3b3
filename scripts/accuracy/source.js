// The parts of rblint that the measurements question.
import { importSource } from '../corpus/import-source.js';

export const rblint = await importSource(`
  export { rules } from './rules/index.ts';
  export { lint } from './src/index.ts';
  export { surveyProject } from './src/engine/open-project.ts';
  export * from './src/model/index.ts';
  export { extractFacts } from './src/syntax/extract-facts.ts';
  export { loadParser } from './src/syntax/parser.ts';
`);

/** What the model is told of the project in a folder. */
export async function readProject(folder, options = {}) {
  const request = { rules: rblint.rules, cwd: folder, paths: ['.'], cache: false, jobs: 1, ...options };
  const { survey } = await rblint.surveyProject(request);
  return (await survey.open()).input;
}
