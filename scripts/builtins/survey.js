import { GEM_FEATURES, GEM_VERSIONS, STANDARD_FEATURES } from './features.js';
import { startInterpreter } from './interpreters.js';

/** What one Ruby version says of its core, of its C methods' `super` and arguments, and of each feature that loads. */
export async function surveyVersion(version) {
  const ruby = await startInterpreter(version);
  const candidates = `%w[${[...STANDARD_FEATURES, ...GEM_FEATURES.map(({ name }) => name)].join(' ')}]`;
  const loaders = STANDARD_FEATURES.map((name) => [name, `require "${name}"`]);
  if (version === '3.1') loaders.push(...GEM_FEATURES.map((feature) => [feature.name, gemLoader(feature)]));

  const probe = async (code) => {
    const answer = await ruby.ask(code);
    if (answer.startsWith('failed')) throw new Error(`Ruby ${version}: ${code} ${answer}`);
    return answer;
  };
  const probes = await probe('BuiltinProbe.facts');
  const bounds = await probe('BuiltinArityProbe.facts');
  const features = {};
  for (const [name, code] of loaders) {
    const answer = await ruby.ask(`BuiltinSurvey.feature(${candidates}) { ${code} }`);
    if (answer.startsWith('failed')) console.error(`Ruby ${version}: ${name} ${answer}`);
    else features[name] = answer;
  }
  return { core: ruby.core, probes, bounds, features };
}

function gemLoader({ name, gem, before = '', setup = '' }) {
  return `gem "${gem}", "${GEM_VERSIONS[gem]}"; ${before}; require "${name}"; ${setup}`;
}
