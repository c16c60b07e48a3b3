import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { WASI } from 'node:wasi';
import { GEM_VERSIONS } from './features.js';

export const WORK_FOLDER = fileURLToPath(new URL('../../.corpus/builtins', import.meta.url));
const WASM_RELEASE = '2.10.1';
const WASM_PAGE = 65536;

const SCRIPTS = ['reflect.rb', 'survey.rb', 'probe-super.rb', 'probe-arity.rb']
  .map((name) => readFileSync(new URL(name, import.meta.url), 'utf8'))
  .join('\n');

/** The WebAssembly builds start without what `ruby` loads, and with test gems of their own. */
const WASM_START = `
  $LOAD_PATH.reject! { |path| path.start_with?('/bundle/') }
  $LOAD_PATH.concat(Dir['/usr/local/lib/ruby/gems/*/gems/*/lib'])
  %w[rubygems did_you_mean error_highlight syntax_suggest/core_ext monitor].each { |feature| require feature }
`;

/** An interpreter has its `core` facts, and `ask(code)`, which evaluates code in a fresh copy of it. */
export async function startInterpreter(version) {
  mkdirSync(WORK_FOLDER, { recursive: true });
  return version === '3.1' ? startInstalledRuby() : startWasmRuby(version);
}

function startInstalledRuby() {
  const env = { ...process.env, GEM_HOME: join(WORK_FOLDER, 'gems'), RUBYOPT: '-W0', MT_NO_PLUGINS: '1' };
  const options = { env, cwd: WORK_FOLDER, encoding: 'utf8', maxBuffer: 2 ** 28 };
  // exit! skips the at_exit hooks of test frameworks.
  const run = (code) =>
    execFileSync('ruby', ['-'], { ...options, input: `${SCRIPTS}\nSTDOUT.write((${code}))\nSTDOUT.flush\nexit!(0)` });
  const found = run('RUBY_VERSION');
  if (!found.startsWith('3.1.')) throw new Error(`\`ruby\` must be Ruby 3.1, but is ${found}`);
  const gems = Object.entries(GEM_VERSIONS).map(([name, version]) => `${name}:${version}`);
  execFileSync('gem', ['install', '--conservative', '--no-document', ...gems], options);
  return { core: run('BuiltinSurvey.core'), ask: async (code) => run(`BuiltinSurvey.core; ${code}`) };
}

async function startWasmRuby(version) {
  const name = `@ruby/${version}-wasm-wasi`;
  const binary = join(WORK_FOLDER, 'node_modules', name, 'dist', 'ruby+stdlib.wasm');
  if (!existsSync(binary)) {
    const packages = [name, '@ruby/wasm-wasi'].map((name) => `${name}@${WASM_RELEASE}`);
    execFileSync('npm', ['install', '--prefix', WORK_FOLDER, '--ignore-scripts', '--save-exact', ...packages]);
  }
  const { RubyVM } = createRequire(join(WORK_FOLDER, 'package.json'))('@ruby/wasm-wasi');
  const module = await WebAssembly.compile(readFileSync(binary));
  const instantiate = async () => {
    const vm = new RubyVM();
    const wasi = new WASI({ version: 'preview1', returnOnExit: true });
    const imports = { wasi_snapshot_preview1: wasi.wasiImport };
    vm.addToImports(imports);
    const instance = await WebAssembly.instantiate(module, imports);
    await vm.setInstance(instance);
    wasi.initialize(instance);
    return { vm, memory: instance.exports.memory };
  };

  const first = await instantiate();
  first.vm.initialize(['ruby.wasm', '-EUTF-8', '-W0', '-e_=0']);
  const core = first.vm.eval(`${WASM_START}\n${SCRIPTS}\nBuiltinSurvey.core`).toString();
  return {
    core,
    // There is no fork here, and a start takes seconds: copy the started interpreter's memory instead.
    async ask(code) {
      const { vm, memory } = await instantiate();
      memory.grow((first.memory.buffer.byteLength - memory.buffer.byteLength) / WASM_PAGE);
      new Uint8Array(memory.buffer).set(new Uint8Array(first.memory.buffer));
      try {
        return vm.eval(code).toString();
      } catch (error) {
        return `failed\t${error.message.split('\n')[0]}`;
      }
    },
  };
}
