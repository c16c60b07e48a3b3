import { ANY_LOCAL, anyLocalOf, LOCALS_OPTION, PAGE_OPTIONS, PARTIAL_OPTION } from '../../libraries/views.ts';
import { childAt, type SyntaxNode } from '../tree/syntax-node.ts';
import { plainText } from './call-parts.ts';
import type { Walk } from './walk.ts';

/** Notes the names that the `locals:` among a call's options or in a hash holds, unless they are for a partial. */
export function recordPageLocals(args: readonly SyntaxNode[], walk: Walk): void {
  if (args.at(-1)?.type !== 'pair') return;
  const keyOf = (pair: SyntaxNode): string | undefined => {
    const key = pair.type === 'pair' ? childAt(pair, 'key') : undefined;
    return key?.type === 'hash_key_symbol' ? walk.textOf(key) : key && plainText(key, walk.text);
  };
  const option = args.find((each) => keyOf(each) === LOCALS_OPTION);
  if (!option) return;
  const { pageLocals, localsOptions } = walk.sheet;
  localsOptions.add(option.start);
  if (args.some((each) => keyOf(each) === PARTIAL_OPTION)) return;
  const value = childAt(option, 'value');
  const pageOption = args.find((each) => PAGE_OPTIONS.includes(keyOf(each) ?? ''));
  const written = pageOption && childAt(pageOption, 'value');
  const page = written && plainText(written, walk.text);
  const unwritten = page === undefined ? ANY_LOCAL : anyLocalOf(page);
  for (const entry of value?.type === 'hash' ? value.children : [undefined])
    pageLocals.add((entry && keyOf(entry)) ?? unwritten);
}

/** Anywhere but among such options, `:locals` may build the options of any rendering. */
export function noteSymbol(text: string, { start }: SyntaxNode, { sheet }: Walk): void {
  if (text === LOCALS_OPTION && !sheet.localsOptions.has(start)) sheet.pageLocals.add(ANY_LOCAL);
}
