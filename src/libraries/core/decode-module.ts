import type { Availability, BuiltinConstant, BuiltinMethod, BuiltinMixin, BuiltinModule } from './builtin.ts';

/**
 * Reads one module of `generated/modules.ts`, without the `= ` that starts it. Fields are parted by spaces.
 *
 *     NAME class|module complete|partial [SUPERCLASS]
 *     @ CORE VERSIONS FEATURE...   the availability of the lines below; the first one is also the module's
 *     c+ NAME [MODULE]             a constant (`c-` if private); a MODULE of `.` has the constant's own full name
 *     i< NAME, i> NAME             a prepended or an included module
 *     i+ NAME MIN MAX|* [^]        a method (`~` protected, `-` private, `!` undefined); `^` when it calls `super`
 *
 * `s` in place of `i` means the singleton side.
 */
export function decodeModule(text: string): BuiltinModule {
  const [header, first, ...lines] = text.split('\n') as [string, string, ...string[]];
  const [name, kind, extent, superclass] = header.split(' ') as [string, BuiltinModule['kind'], string, string?];
  const constants = new Map<string, BuiltinConstant>();
  const instance = emptySide();
  const singleton = emptySide();
  const own = decodeAvailability(first);
  let { core, versions, features } = own;

  for (const line of lines) {
    if (line[0] === '@') {
      ({ core, versions, features } = decodeAvailability(line));
      continue;
    }
    const fields = line.split(' ');
    const member = fields[1]!;
    const mark = line[1]!;
    const side = line[0] === 's' ? singleton : instance;
    if (line[0] === 'c') {
      const nested = name === 'Object' ? member : `${name}::${member}`;
      const module = fields[2] === '.' ? nested : fields[2];
      constants.set(member, { core, versions, features, module, isPrivate: mark === '-' });
    } else if (mark === '<' || mark === '>') {
      (mark === '<' ? side.prepends : side.includes).push({ core, versions, features, name: member });
    } else {
      side.methods.set(member, {
        core,
        versions,
        features,
        visibility: VISIBILITIES[mark]!,
        minArguments: Number(fields[2]),
        maxArguments: fields[3] === '*' ? undefined : Number(fields[3]),
        callsSuper: fields[4] === '^',
      });
    }
  }
  return { ...own, name, kind, superclass, isComplete: extent === 'complete', constants, instance, singleton };
}

const VISIBILITIES: Record<string, BuiltinMethod['visibility']> = {
  '+': 'public',
  '~': 'protected',
  '-': 'private',
  '!': 'undefined',
};

function emptySide(): { prepends: BuiltinMixin[]; includes: BuiltinMixin[]; methods: Map<string, BuiltinMethod> } {
  return { prepends: [], includes: [], methods: new Map() };
}

function decodeAvailability(line: string): Availability {
  const [, core, versions, ...features] = line.split(' ');
  return { core: Number(core), versions: Number(versions), features };
}
