import type { BuiltinFeature, BuiltinModule, BuiltinTable } from './builtin.ts';
import { decodeModule } from './decode-module.ts';
import { FEATURES } from './generated/features.ts';
import { MODULES } from './generated/modules.ts';

const HEADER = '\n= ';

let offsets: Map<string, number> | undefined;
let features: Map<string, BuiltinFeature> | undefined;
const decoded = new Map<string, BuiltinModule>();

/** Decodes a module only when it is first asked for: most runs need a few dozen. */
export const builtins: BuiltinTable = {
  module(name) {
    let module = decoded.get(name);
    if (module) return module;
    const start = (offsets ??= indexModules()).get(name);
    if (start === undefined) return undefined;
    module = decodeModule(MODULES.slice(start, MODULES.indexOf(HEADER, start)));
    decoded.set(name, module);
    return module;
  },

  feature(name) {
    return (features ??= decodeFeatures()).get(name);
  },
};

function indexModules(): Map<string, number> {
  const index = new Map<string, number>();
  for (let at = MODULES.indexOf(HEADER); at >= 0; at = MODULES.indexOf(HEADER, at + 1)) {
    const nameStart = at + HEADER.length;
    index.set(MODULES.slice(nameStart, MODULES.indexOf(' ', nameStart)), nameStart);
  }
  return index;
}

function decodeFeatures(): Map<string, BuiltinFeature> {
  const table = new Map<string, BuiltinFeature>();
  for (const line of FEATURES.trim().split('\n')) {
    const [name, gem, ...others] = line.split(' ') as [string, string, ...string[]];
    table.set(name, { loads: [name, ...others], gem: gem === '-' ? undefined : gem });
  }
  return table;
}
