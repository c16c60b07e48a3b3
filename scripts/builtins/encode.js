import { gemFeature } from './merge.js';

const VISIBILITY_MARKS = { public: '+', protected: '~', private: '-', undefined: '!' };

/** Writes the format that src/libraries/core/decode-module.ts describes and reads. */
export function encodeModules({ modules, loads }) {
  return sortedByName(modules)
    .flatMap((module) => moduleLines(module, loads))
    .join('\n');
}

/** One line for each feature: its name, its gem or `-`, and the other features that it loads. */
export function encodeFeatures({ loads }) {
  return [...loads.keys()]
    .sort()
    .map((name) => {
      const others = [...loads.get(name)].filter((other) => other !== name && loads.has(other));
      return [name, gemFeature(name)?.gem ?? '-', ...others.sort()].join(' ');
    })
    .join('\n');
}

function moduleLines(module, loads) {
  const entry = (subject, ...fields) => ({ when: availability(subject, loads), line: fields.join(' ').trimEnd() });
  const mixins = [];
  const members = sortedByName(module.constants).map((constant) => {
    const held = constant.module === nestedName(module.name, constant.name) ? '.' : constant.module;
    return entry(constant, constant.isPrivate ? 'c-' : 'c+', constant.name, held);
  });
  for (const [letter, side] of Object.entries({ i: module.instance, s: module.singleton })) {
    mixins.push(...side.prepends.map((mixin) => entry(mixin, `${letter}<`, mixin.name)));
    mixins.push(...side.includes.map((mixin) => entry(mixin, `${letter}>`, mixin.name)));
    // A name with a space in it cannot be written in a call.
    for (const method of sortedByName(side.methods).filter(({ name }) => !/\s/.test(name))) {
      const counts = [method.min, method.max === Infinity ? '*' : method.max];
      const tag = letter + VISIBILITY_MARKS[method.visibility];
      members.push(entry(method, tag, method.name, ...counts, method.callsSuper ? '^' : ''));
    }
  }

  let current = availability(module, loads);
  const extent = module.isComplete ? 'complete' : 'partial';
  const lines = [`= ${module.name} ${module.kind} ${extent} ${module.superclass}`.trimEnd(), current];
  const rank = ({ when }) => (when === lines[1] ? '' : when);
  for (const { when, line } of [...mixins, ...members.sort((a, b) => compare(rank(a), rank(b)))]) {
    if (when !== current) lines.push((current = when));
    lines.push(line);
  }
  return lines;
}

function availability({ core, byFeature }, loads) {
  const bringers = [...byFeature].filter(([, versions]) => versions & ~core);
  const versions = bringers.reduce((all, [, bits]) => all | bits, core);
  const loadsOther = (name, other) => other !== name && loads.get(name).has(other);
  const isImplied = ([name, bits]) =>
    bringers.some(
      ([other, otherBits]) =>
        loadsOther(name, other) && !(bits & ~core & ~otherBits) && (!loadsOther(other, name) || other < name),
    );
  const features = bringers.filter((bringer) => !isImplied(bringer)).map(([name]) => name);
  return ['@', core, versions, ...features.sort()].join(' ');
}

function nestedName(owner, name) {
  return owner === 'Object' ? name : `${owner}::${name}`;
}

function sortedByName(entries) {
  return [...entries.values()].sort((a, b) => compare(a.name, b.name));
}

function compare(a, b) {
  return a < b ? -1 : Number(a > b);
}
