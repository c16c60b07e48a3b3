import type { DefinedSymbol, Namespace } from '../../model/index.ts';
import { rowsText, type Locate, type Row } from './places.ts';

export function symbolsJson(symbols: readonly DefinedSymbol[], locate: Locate): object {
  return {
    version: 1,
    symbols: symbols.map(({ name, kind, sites: [main, ...others], ancestry, visibility }) => {
      const { path, line } = locate(main);
      return {
        name,
        kind,
        path,
        line,
        ancestors: ancestry?.ancestors.map(({ namespace }) => namespace.name),
        ancestorsComplete: ancestry && ancestry.doubts.length === 0,
        visibility,
        alsoAt: others.length > 0 ? others.map(locate).map(({ path, line }) => ({ path, line })) : undefined,
      };
    }),
  };
}

/** A tree, in which each symbol stands under the nearest listed namespace that holds it. */
export function symbolsText(symbols: readonly DefinedSymbol[], locate: Locate): string {
  const listed = new Map(symbols.filter(({ ancestry }) => ancestry).map((symbol) => [symbol.name, symbol]));
  const children = new Map<DefinedSymbol | undefined, DefinedSymbol[]>();
  for (const symbol of symbols) {
    const parent = parentOf(symbol, listed);
    if (!children.has(parent)) children.set(parent, []);
    children.get(parent)!.push(symbol);
  }
  const rowsUnder = (parent: DefinedSymbol | undefined, indent: string): Row[] => {
    return (children.get(parent) ?? []).flatMap((symbol) => [
      { text: indent + describe(symbol, parent), place: locate(symbol.sites[0]) },
      ...rowsUnder(symbol, `${indent}  `),
    ]);
  };
  return rowsText(rowsUnder(undefined, ''));
}

function parentOf(symbol: DefinedSymbol, listed: ReadonlyMap<string, DefinedSymbol>): DefinedSymbol | undefined {
  for (let holder: Namespace | undefined = symbol.holder; holder; holder = holder.origin) {
    const parent = listed.get(holder.name);
    if (parent && remainderOf(symbol, parent) !== undefined) return parent;
  }
  return undefined;
}

/** `B` of `A::B`, and `#m` of `A#m`. */
function remainderOf({ name }: DefinedSymbol, parent: DefinedSymbol): string | undefined {
  const rest = name.slice(parent.name.length);
  return name.startsWith(parent.name) && /^[:#.]/.test(rest) ? rest.replace(/^::/, '') : undefined;
}

function describe(symbol: DefinedSymbol, parent: DefinedSymbol | undefined): string {
  const { kind, ancestry, visibility = 'public' } = symbol;
  const name = parent ? remainderOf(symbol, parent)! : symbol.name;
  if (!ancestry) return visibility === 'public' ? name : `${name} (${visibility})`;
  const superclass = ancestry.ancestors.find(({ via }) => via === 'superclass')?.namespace.name ?? 'Object';
  return `${kind} ${name}${superclass === 'Object' ? '' : ` < ${superclass}`}`;
}
