import { isComputed, matcherOf } from '../../facts/name-pattern.ts';
import { literalText } from '../../facts/value.ts';
import type { Autoloader, Doubt, Spelling, Survey, Surveyed, SurveyedCall } from '../description/autoloader.ts';
import { camelize, camelizeWithAcronyms } from '../words/inflection.ts';
import { isOpaque, loaderKindOf, namesOf, unfollowed, withoutFramework } from './receivers.ts';

const PATCHING_CALLS = ['extend', 'prepend', 'include', 'define_singleton_method', 'define_method'];
export const INFLECTOR_CALLS = ['inflector=', 'inflect', 'acronym', 'camelize', ...PATCHING_CALLS];

const INFLECTOR_NAME = /^(?:inflector|(?:Zeitwerk|Rails|ActiveSupport)::(?:\w+::)*\w*Inflector)$/;
const USE_INFLECT = 'Use the default inflector, and give it the exceptions with `inflector.inflect`.';

type Camelizer = (basename: string, path: string) => string[];

/** Whether a call is meant for the loader. A name that only `maybe` holds is accepted, and not demanded. */
export type Aim = (setting: Surveyed) => 'surely' | 'maybe' | undefined;

/** The loader's inflector: `standard` unless another is assigned, with the overrides given to `inflect`. */
export function inflectorOf(standard: Autoloader['inflect'], aim: Aim, survey: Survey): Autoloader['inflect'] {
  // Other libraries have an inflector too.
  const isOnLoader = (each: Surveyed): boolean =>
    !!loaderKindOf(each) || aim(each) === 'surely' || (isOpaque(each) && each.path.includes('/config/'));
  const assignments = withoutFramework(survey.calls('inflector=')).filter((each) => aim(each) && isOnLoader(each));
  const custom = assignments.find((each) => !stockCamelizerOf(each)) ?? patchOfInflector(aim, survey);
  if (custom) {
    const setting = unfollowed(custom, 'the inflector is a custom one', USE_INFLECT);
    return (basename) => ({ names: [camelize(basename)], doubt: { enforces: 'nothing', setting } });
  }
  const assigned = assignments.map((each) => stockCamelizerOf(each)!);
  const isReplaced = assignments.some((each) => aim(each) === 'surely' && !isOneOfTwo(each));
  const overrides = overridesOf(aim, survey);
  return (basename, path) => {
    const own = overrides.filter(({ matches }) => matches(basename));
    const doubt = own.find((override) => override.doubt)?.doubt;
    const sure = own.findLast(({ isSure }) => isSure);
    if (sure && !doubt) return { names: [sure.name] };
    const usual: Spelling = isReplaced ? { names: [] } : standard(basename, path);
    const names = [...assigned.flatMap((spell) => spell(basename, path)), ...usual.names];
    return { names: [...names, ...own.flatMap((each) => (each.doubt ? [] : each.name))], doubt: doubt ?? usual.doubt };
  };
}

/** `String#camelize`, which is what Rails's loaders use. */
export function activeSupportInflector(aim: Aim, survey: Survey): Autoloader['inflect'] {
  const [sure, possible] = [new Map<string, string>(), new Map<string, string>()];
  let doubt: Doubt | undefined;
  for (const setting of withoutFramework(survey.calls('acronym'))) {
    const isShown = isOnEnglishInflections(setting);
    const certainty = isShown || (isOpaque(setting) && setting.gem === undefined) ? aim(setting) : undefined;
    for (const word of certainty ? setting.texts([setting.call.args[0]]) : []) {
      if (isComputed(word)) {
        const cause = unfollowed(setting, 'an acronym is computed', 'Write the acronyms out.');
        if (isShown) doubt ??= { enforces: 'ignoring-case', setting: cause };
        continue;
      }
      possible.set(word.toLowerCase(), word);
      if (isShown && certainty === 'surely') sure.set(word.toLowerCase(), word);
    }
  }
  const patch = survey.definitionsOf('camelize').find(({ namespace }) => namespace === 'String');
  if (patch && aim(patch))
    doubt = { enforces: 'nothing', setting: unfollowed(patch, '`String#camelize` is redefined', USE_INFLECT) };
  return (basename) => ({ names: [possible, sure].map((words) => camelizeWithAcronyms(basename, words)), doubt });
}

export function gemInflector(mainFile: string): Camelizer {
  const versionFile = mainFile.replace(/\.rb$/, '/version.rb');
  return (basename, path) => [path === versionFile ? 'VERSION' : camelize(basename)];
}

function isOnEnglishInflections({ receiver }: SurveyedCall): boolean {
  const [first = '', second] = namesOf(receiver);
  const isActiveSupports = /^(?:ActiveSupport::)?Inflector(?:::Inflections)?$/.test(first);
  const locale = receiver[1]?.is === 'call' ? literalText(receiver[1].args[0]) : undefined;
  return isActiveSupports && (second === 'inflections' || second === 'instance') && (locale ?? 'en') === 'en';
}

/** Rails has two loaders, and the other one keeps its inflector. */
function isOneOfTwo({ receiver }: SurveyedCall): boolean {
  return namesOf(receiver).some((name) => name === 'main' || name === 'once');
}

/** For an assignment of a new instance of one of Zeitwerk's own inflectors. */
function stockCamelizerOf(assignment: SurveyedCall): Camelizer | undefined {
  switch (namesOf(assignment.chainOf(assignment.call.args[0])).join('.')) {
    case 'Zeitwerk::Inflector.new':
      return (basename) => [camelize(basename)];
    case 'Zeitwerk::NullInflector.new':
      return (basename) => [basename];
    case 'Zeitwerk::GemInflector.new':
      return (basename) => (basename === 'version' ? ['VERSION', 'Version'] : [camelize(basename)]);
    default:
      return undefined;
  }
}

/**
 * Where the project gives an inflector a `camelize` of its own: by `def`, by a call, or in a module that it mixes in.
 */
function patchOfInflector(aim: Aim, survey: Survey): Surveyed | undefined {
  const isOnInflector = (patch: Surveyed): boolean =>
    patch.gem === undefined &&
    [...namesOf(patch.receiver), patch.namespace].some((name) => INFLECTOR_NAME.test(name)) &&
    aim(patch) !== undefined;
  const definitions = survey.definitionsOf('camelize');
  const bringsCamelize = ({ call }: SurveyedCall): boolean =>
    call.name.startsWith('define') ? literalText(call.args[0]) === 'camelize' : definitions.length > 0;
  const ownCalls = (name: string): SurveyedCall[] => survey.calls(name).filter(({ gem }) => gem === undefined);
  return definitions.find(isOnInflector) ?? PATCHING_CALLS.flatMap(ownCalls).filter(bringsCamelize).find(isOnInflector);
}

interface Override {
  readonly matches: (basename: string) => boolean;
  readonly name: string;
  readonly isSure: boolean;
  readonly doubt: Doubt | undefined;
}

function overridesOf(aim: Aim, survey: Survey): Override[] {
  return withoutFramework(survey.calls('inflect')).flatMap((setting) => {
    const isShown = namesOf(setting.receiver).some((name) => INFLECTOR_NAME.test(name));
    const certainty = setting.call.args[0] && (isShown || isOpaque(setting)) ? aim(setting) : undefined;
    return (certainty ? setting.pairs(setting.call.args[0]) : []).flatMap(([basename, name]) => {
      const isVague = isComputed(basename) || isComputed(name);
      if (isVague && !isShown) return [];
      const cause = unfollowed(setting, 'an inflection is computed', 'Give `inflect` a literal hash.');
      const doubt: Doubt | undefined = isVague ? { enforces: 'nothing', setting: cause } : undefined;
      return { matches: matcherOf(basename), name, isSure: isShown && certainty === 'surely', doubt };
    });
  });
}
