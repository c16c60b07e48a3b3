import { builtins } from '../../src/libraries/core/builtin-table.ts';
import { RUBY_VERSIONS } from '../../src/libraries/core/builtin.ts';
import { MODULES } from '../../src/libraries/core/generated/modules.ts';

const versionsIn = (set) => RUBY_VERSIONS.filter((_, index) => set & (1 << index));
const method = (owner, name) => builtins.module(owner).instance.methods.get(name);
const constant = (owner, name) => builtins.module(owner).constants.get(name);

test('describes a core class', () => {
  const stat = builtins.module('File::Stat');
  expect(stat).toMatchObject({ kind: 'class', superclass: 'Object', isComplete: true, features: [] });
  expect(stat.instance.includes.map(({ name }) => name)).toEqual(['Comparable']);
  expect(constant('Object', 'Mutex').module).toBe('Thread::Mutex');
  expect(constant('Object', 'ARGV').module).toBeUndefined();
});

test('knows nothing of other names', () => {
  expect(builtins.module('constructor')).toBeUndefined();
  expect(builtins.feature('constructor')).toBeUndefined();
});

test('gives visibility and arguments', () => {
  expect(method('Kernel', '`')).toMatchObject({ visibility: 'private', minArguments: 1, maxArguments: 1 });
  expect(method('Hash', 'fetch')).toMatchObject({ minArguments: 1, maxArguments: 2 });
  expect(method('Array', 'push')).toMatchObject({ visibility: 'public', maxArguments: undefined });
  expect(builtins.module('Integer').singleton.methods.get('new').visibility).toBe('undefined');
  expect(constant('Delegator', 'KERNEL_RESPOND_TO').isPrivate).toBe(true);
});

test('tells versions apart', () => {
  expect(versionsIn(constant('Object', 'Fixnum').versions)).toEqual(['3.1']);
  expect(versionsIn(constant('Object', 'Set').core)).toEqual(['3.2', '3.3', '3.4', '4.0']);
  expect(constant('Object', 'Set').features).toEqual(['set']);
});

test.each([
  ['Object', 'TCPSocket'],
  ['Process', 'RLIMIT_CORE'],
  ['Fcntl', 'F_SETLK'],
])('%s::%s, which WebAssembly lacks, does not look removed', (owner, name) => {
  expect(versionsIn(constant(owner, name).versions)).toEqual(RUBY_VERSIONS);
});

test.each([
  ['Range', 'count', true],
  ['Range', 'min', true],
  ['Array', 'minmax', true],
  ['Delegator', 'method_missing', true],
  ['Array', 'sum', false],
  ['Range', 'each', false],
  ['String', 'to_s', false],
])('%s#%s calls super: %s', (owner, name, callsSuper) => {
  expect(method(owner, name).callsSuper).toBe(callsSuper);
});

test('names the features that add to core classes', () => {
  expect(builtins.module('Time').singleton.methods.get('parse')).toMatchObject({
    core: 0,
    features: expect.arrayContaining(['time']),
  });
  expect(builtins.feature('time')).toEqual({ gem: undefined, loads: expect.arrayContaining(['time', 'date']) });
  expect(method('Object', 'blank?').features).toEqual(['active_support/all']);
  expect(constant('Object', 'ActiveSupport')).toBeUndefined();
  expect(builtins.feature('minitest/autorun').gem).toBe('minitest');
});

test('marks what it does not list in full', () => {
  expect(builtins.module('RDoc').isComplete).toBe(false);
  expect(builtins.module('Net::HTTP').isComplete).toBe(false);
  expect(builtins.module('RSpec::Matchers').isComplete).toBe(true);
});

test('every module and feature that an entry names is in the table', () => {
  const modules = [...MODULES.matchAll(/^= (\S+)/gm)].map(([, name]) => builtins.module(name));
  const named = modules.flatMap(({ superclass, constants, instance, singleton }) => [
    superclass,
    ...[...constants.values()].map(({ module }) => module),
    ...[instance, singleton].flatMap((side) => [...side.prepends, ...side.includes]).map(({ name }) => name),
  ]);
  expect(named.filter((name) => name !== undefined && !builtins.module(name))).toEqual([]);
  expect(modules.flatMap(({ features }) => features).filter((name) => !builtins.feature(name))).toEqual([]);
  expect(modules.filter(({ kind }) => kind !== 'class' && kind !== 'module')).toEqual([]);
});
