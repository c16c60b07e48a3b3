import type { SyntaxNode } from '../tree/syntax-node.ts';
import { noteSymbol } from './page-locals.ts';
import type { Visitor, Visitors } from './walk.ts';

const WORD = /[\p{L}_][\p{L}\p{N}_]*[?!]?/gu;
const QUERY = /\bselect\b|\bAS\s/i;
/** Longer text is data or prose, unless it is a query or defines methods. */
const MAX_PROSE_LENGTH = 2000;

export function wordsIn(text: string): string[] {
  return text.match(WORD) ?? [];
}

/** Notes the words of symbols and strings, from which code may make a method's name. */
export const wordVisitors: Visitors = {
  simple_symbol: visitLiteral,
  hash_key_symbol: visitLiteral,
  string_content: visitLiteral,
  heredoc_body(node, place, walk) {
    visitLiteral(node, place, walk);
    walk.visitChildren(node, place);
  },
};

function visitLiteral(...[node, , walk]: Parameters<Visitor>): void {
  const text = walk.textOf(node);
  const { words, selectedWords } = walk.sheet;
  if (node.type.endsWith('_symbol')) {
    const name = text.replace(/^:/, '');
    noteSymbol(name, node, walk);
    return void words.add(name);
  }
  const isQuery = QUERY.test(text);
  if (!isQuery && text.length > MAX_PROSE_LENGTH && !text.includes('def ')) return;
  for (const word of wordsIn(text)) words.add(word);
  if (isQuery) for (const word of selectedIn(text)) selectedWords.add(word);
}

/** The aliases in a piece of SQL, and the words between its `SELECT` and `FROM`. */
function selectedIn(sql: string): string[] {
  const lists = sql.match(/\bselect\s[^]{0,2000}?(?:\bfrom\b|$)|\bas\s+\W?\w+/gi) ?? [];
  return lists.flatMap(wordsIn);
}

/** The words of the literals among a call's arguments. */
export function wordsOfArguments(args: readonly SyntaxNode[], text: string): string[] {
  const words: string[] = [];
  const pending = [...args];
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (node.type in wordVisitors) words.push(...wordsIn(text.slice(node.start, node.end)));
    else for (const child of node.children) pending.push(child);
  }
  return words;
}
