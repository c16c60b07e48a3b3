import { readFileSync } from 'node:fs';
import { Language, Parser, type ParseOptions } from 'web-tree-sitter';
import { wasmPath } from '../../assets.ts';
import type { Skeleton } from '../skeleton/skeleton.ts';
import type { SyntaxNode } from '../tree/syntax-node.ts';
import { readTree } from './read-tree.ts';
import { readTables } from './tables.ts';

export interface Grammar {
  /** Undefined when the skeleton has a syntax error. */
  parse(skeleton: Skeleton): SyntaxNode | undefined;
}

export interface Runtime {
  readonly language: Language;
  readonly memory: WebAssembly.Memory;
}

/** The runtime lives as long as the thread, and takes options only on its first start. */
let runtime: Promise<Runtime> | undefined;

/** Tree-sitter's own recovery is slow and loses the nesting, so it is not waited for. */
const STOP_AT_ERROR: ParseOptions = { progressCallback: ({ hasError }) => hasError };

export function loadRuntime(): Promise<Runtime> {
  return (runtime ??= startRuntime());
}

export async function loadGrammar(): Promise<Grammar> {
  const { language, memory } = await loadRuntime();
  const tables = readTables(language, memory.buffer);
  const parser = new Parser().setLanguage(language);
  return {
    parse(skeleton) {
      let tree;
      try {
        tree = parser.parse(skeleton.toString(), null, STOP_AT_ERROR);
        return tree ? readTree(tree, memory.buffer, tables, skeleton) : undefined;
      } finally {
        // A parse that stopped or threw would otherwise resume on the next text.
        if (tree) tree.delete();
        else parser.reset();
      }
    },
  };
}

async function startRuntime(): Promise<Runtime> {
  const memory = new WebAssembly.Memory({ initial: 512, maximum: 32768 });
  await Parser.init({
    wasmMemory: memory,
    instantiateWasm(
      imports: WebAssembly.Imports,
      receive: (instance: WebAssembly.Instance, module: WebAssembly.Module) => void,
    ) {
      const module = compile('web-tree-sitter');
      receive(new WebAssembly.Instance(module, imports), module);
    },
  });
  return { language: Language.loadSync(compile('tree-sitter-ruby')), memory };
}

function compile(name: Parameters<typeof wasmPath>[0]): WebAssembly.Module {
  return new WebAssembly.Module(readFileSync(wasmPath(name)));
}
