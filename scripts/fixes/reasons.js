const KINDS = [
  [/is a class or a module/, "a segment's kind is unknown"],
  [/further out|is inherited|is an alias|private constant/, 'a segment is further out, inherited, an alias or private'],
  [/could create/, 'a wrapper could create its namespace'],
  [/might resolve differently/, 'a constant might resolve differently, through unknown code'],
  [/(?:would|might) (?:no longer )?mean/, 'a known constant would, or might, be found in place of another'],
  [/runs a string|more scopes/, 'a string eval, a binding or Module.nesting'],
];

/** Counts withheld fixes by the kind of their reason, the commonest first. */
export function countReasons(reasons) {
  const counts = new Map();
  for (const reason of reasons) {
    const kind = KINDS.find(([pattern]) => pattern.test(reason))?.[1] ?? reason;
    counts.set(kind, (counts.get(kind) ?? 0) + 1);
  }
  return [...counts].sort((a, b) => b[1] - a[1]);
}
