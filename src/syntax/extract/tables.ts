import type { TableFact } from '../../facts/file-facts.ts';
import { columnsAddedBy } from '../../libraries/rails/queries.ts';
import { childAt, type SyntaxNode } from '../tree/syntax-node.ts';
import { callParts, isKeyword, plainText, type CallParts } from './call-parts.ts';
import { wordsOfArguments } from './words.ts';

/** The table that a `create_table` call describes; undefined if any part of it is computed. */
export function readTable({ args }: CallParts, block: SyntaxNode, text: string): TableFact | undefined {
  const name = args[0] && plainText(args[0], text);
  const keyOption = args.find((each) => isKeyword(each) && text.startsWith('primary_key', each.start));
  const columns = wordsOfArguments(keyOption?.children.slice(1) ?? [], text);
  for (const statement of childAt(block, 'body')?.children ?? []) {
    if (statement.type !== 'call' || childAt(statement, 'block')) return undefined;
    const call = callParts(statement, text);
    const names = call.args
      .filter((each) => !isKeyword(each) && each.type !== 'array')
      .map((each) => plainText(each, text));
    if (!names.every((each) => each !== undefined) && columnsAddedBy(call.name, ['']).length > 0) return undefined;
    columns.push(
      ...columnsAddedBy(
        call.name,
        names.filter((each) => each !== undefined),
      ),
    );
  }
  return name === undefined ? undefined : { name, columns };
}

export function schemaVersionIn(text: string): number | undefined {
  const digits = /\bSchema(?:\[[\d.]+\])?\.define\(\s*:?version(?::| =>) *([\d_]+)/.exec(text)?.[1];
  return digits === undefined ? undefined : Number(digits.replaceAll('_', ''));
}
