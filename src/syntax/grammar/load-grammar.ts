import { readFileSync } from 'node:fs';
import { Language, Parser, type ParseOptions } from 'web-tree-sitter';
import { wasmPath } from '../../assets.ts';
import type { Skeleton } from '../skeleton/skeleton.ts';
import type { SyntaxNode } from '../tree/syntax-node.ts';
import { NodeBuilder } from './build-nodes.ts';
import { NodeRows } from './node-rows.ts';
import { readTree } from './read-tree.ts';
import { StatementForms, type ReadRows } from './statement-forms.ts';
import { readTables } from './tables.ts';

export interface Grammar {
  /** Undefined when the skeleton has a syntax error. */
  parse(skeleton: Skeleton): SyntaxNode | undefined;
  /** The same tree, far sooner. Also undefined for some valid skeletons. */
  parseByStatements(skeleton: Skeleton): SyntaxNode | undefined;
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
  const readRows: ReadRows = (text, rows) => {
    let tree;
    try {
      tree = parser.parse(text, null, STOP_AT_ERROR);
      return !!tree && readTree(tree, text, memory.buffer, tables, rows);
    } finally {
      // A parse that stopped or threw would otherwise resume on the next text.
      if (tree) tree.delete();
      else parser.reset();
    }
  };
  const forms = new StatementForms(tables, readRows);
  return {
    parse(skeleton) {
      const rows = new NodeRows();
      const roots: SyntaxNode[] = [];
      if (readRows(skeleton.toString(), rows))
        new NodeBuilder(tables, skeleton).build(rows.words, { from: 0, to: rows.length, shift: 0, holes: [] }, roots);
      return roots[0];
    },
    parseByStatements: (skeleton) => forms.parse(skeleton),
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
