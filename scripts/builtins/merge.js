import { GEM_FEATURES } from './features.js';

/**
 * Constants that depend on the operating system or the build, which WebAssembly lacks without Ruby having removed them.
 */
const PLATFORM_OWNERS = /^(Process|Errno|File::Constants|Signal|Etc|Fcntl|RubyVM|GC|IO|Encoding)(::|$)/;
const VISIBILITIES = ['public', 'protected', 'private', 'undefined'];

/**
 * Folds the surveys of all versions, oldest first, into one description of each module and feature.
 * Each entry records the versions that have it in `core`, and in `byFeature` those where a feature brings it.
 */
export function mergeSurveys(surveys) {
  const modules = new Map();
  const loads = new Map();
  const guessed = new Set();
  const oldestCore = rows(surveys[0].core);
  const lastSeen = new Map();
  // A version that cannot load a library keeps its earlier facts, and so their probes.
  const probes = new Map();

  surveys.forEach((survey, index) => {
    const bit = 1 << index;
    for (const [, owner, name, answer] of rows(survey.probes)) probes.set(`${owner}#${name}`, answer);
    const bounds = new Map(rows(survey.bounds).map(([, owner, name, ...counts]) => [`${owner}#${name}`, counts]));
    const record = (row, feature) => recordFact(modules, row, { bit, feature, probes, bounds });
    for (const row of [...oldestCore.filter(isPlatformFact), ...rows(survey.core)]) record(row, undefined);

    for (const [feature, answer] of Object.entries(survey.features)) {
      lastSeen.set(feature, [...rows(surveys[0].features[feature] ?? '').filter(isPlatformFact), ...rows(answer)]);
    }
    for (const [feature, facts] of lastSeen) {
      const loaded = [feature, ...facts.filter(([type]) => type === 'loads').map(([, name]) => name)];
      loads.set(feature, new Set(loaded.filter((name) => loads.get(feature)?.has(name) ?? true)));
      for (const row of facts) if (row[0] !== 'loads') record(row, feature);
      if (!(feature in survey.features) && !gemFeature(feature)) guessed.add(feature);
    }
  });

  dropOwnNamespaces(modules);
  for (const module of modules.values()) {
    // A later version that could not be asked may have added to it.
    const sources = [...module.byFeature.keys()].filter((name) => !gemFeature(name));
    if (!module.core && sources.length > 0 && sources.every((name) => guessed.has(name))) module.isComplete = false;
  }
  return { modules, loads };
}

export function gemFeature(name) {
  return GEM_FEATURES.find((feature) => feature.name === name);
}

function rows(text) {
  return text
    .split('\n')
    .filter(Boolean)
    .map((line) => line.split('\t'));
}

function isPlatformFact([type, owner, name]) {
  if (name === 'GMP_VERSION') return true;
  return PLATFORM_OWNERS.test(owner) && (type === 'module' || type === 'constant' || /^(Process|RubyVM)::/.test(owner));
}

function recordFact(modules, [type, owner, ...fields], source) {
  const newSide = () => ({ prepends: [], includes: [], methods: new Map() });
  const module = entryOf(modules, owner, { constants: new Map(), instance: newSide(), singleton: newSide() });
  if (type === 'module') {
    const [kind, superclass, extent] = fields;
    if (!module.core || !source.feature) Object.assign(module, { kind, superclass });
    module.isComplete ||= extent === 'complete';
    markSeen(module, source);
  } else if (type === 'constant') {
    const [name, held, visibility] = fields;
    const constant = entryOf(module.constants, name, { isPrivate: true });
    if (!constant.core || !source.feature) constant.module = held || constant.module;
    constant.isPrivate &&= visibility === 'private';
    markSeen(constant, source);
  } else if (type === 'mixins') {
    recordMixins(module[fields[0]][fields[1]], fields.slice(2), source);
  } else {
    recordMethod(module, fields, source);
  }
}

function recordMixins(mixins, names, source) {
  let next = 0;
  for (const name of names) {
    let position = mixins.findIndex((mixin) => mixin.name === name);
    if (position < 0) mixins.splice((position = next), 0, { name, core: 0, byFeature: new Map() });
    markSeen(mixins[position], source);
    next = position + 1;
  }
}

/** Where versions or features differ, keeps the reading under which the fewest calls fail. */
function recordMethod(module, [side, name, visibility, min, max, superUse], source) {
  const method = entryOf(module[side].methods, name, { visibility, min: Infinity, max: 0, callsSuper: false });
  if (visibility === 'undefined' && method.visibility !== 'undefined') return;
  if (method.visibility === 'undefined' && visibility !== 'undefined') {
    Object.assign(method, { core: 0, byFeature: new Map(), min: Infinity, max: 0 });
  }
  if (VISIBILITIES.indexOf(visibility) < VISIBILITIES.indexOf(method.visibility)) method.visibility = visibility;
  const isProbed = side === 'instance' && source.feature === undefined;
  const [least, most] = (isProbed && source.bounds.get(`${module.name}#${name}`)) || [min, max];
  method.min = Math.min(method.min, Number(least));
  method.max = Math.max(method.max, most === '' ? Infinity : Number(most));
  const probed = side === 'instance' ? source.probes.get(`${module.name}#${name}`) : undefined;
  const isUnknown = superUse === 'hidden' && !method.core && method.byFeature.size === 0;
  method.callsSuper ||= superUse === 'yes' || isUnknown || (superUse === 'native' && probed !== 'no');
  markSeen(method, source);
}

function entryOf(entries, name, initial) {
  if (!entries.has(name)) entries.set(name, { name, core: 0, byFeature: new Map(), ...initial });
  return entries.get(name);
}

function markSeen(entry, { bit, feature }) {
  if (feature === undefined) entry.core |= bit;
  else entry.byFeature.set(feature, (entry.byFeature.get(feature) ?? 0) | bit);
}

/** Of what a `patchesOnly` gem defines, keeps the modules that it mixes into, or nests in, those of others. */
function dropOwnNamespaces(modules) {
  const isOwn = ({ core, byFeature }) => !core && [...byFeature.keys()].every((name) => gemFeature(name)?.patchesOnly);
  const topLevel = modules.get('Object').constants;
  for (const constant of topLevel.values()) if (isOwn(constant)) topLevel.delete(constant.name);

  const kept = new Set([...modules.values()].filter((module) => !isOwn(module)));
  for (const module of kept) {
    if (isOwn(module)) module.constants.clear();
    const mixins = [module.instance, module.singleton].flatMap((side) => [...side.prepends, ...side.includes]);
    const held = [...module.constants.values()].map((constant) => constant.module);
    for (const name of [module.superclass, ...mixins.map((mixin) => mixin.name), ...held]) {
      if (name) kept.add(modules.get(name));
    }
  }
  for (const module of modules.values()) if (!kept.has(module)) modules.delete(module.name);
}
