/** After `<%`. Those with `|` are Erubi's for captured blocks, and `graphql` opens a query of graphql-client. */
const INDICATOR = /\|?==?|[-#%|]|graphql(?=\s+(?:fragment|query)\b)|/y;
const STRICT_LOCALS = /^\s+locals:\s+\(([^]*)\)/;
const PARAMETER = /(?:^|,)\s*(?:([a-z_]\w*):(?!:)|\*\*([a-z_]\w*))/g;
const RESERVED_WORD =
  /^(?:alias|and|begin|break|case|class|def|do|else|elsif|end|ensure|false|for|if|in|module|next|nil|not|or|redo|rescue|retry|return|self|super|then|true|undef|unless|until|when|while|yield)$/;
const REST_OF_LINE = /[ \t]*\r?\n/y;

/**
 * The Ruby of an ERB template, with tags as Erubi reads them for Rails. Text becomes spaces, so that all code keeps its
 * offset. Lines are not kept, and must be counted in the template.
 */
export function rubyOfErb(template: string): string {
  let ruby = '';
  for (let open = template.indexOf('<%'); open >= 0; open = template.indexOf('<%', ruby.length)) {
    INDICATOR.lastIndex = open + 2;
    const indicator = INDICATOR.exec(template)![0];
    const start = open + 2 + indicator.length;
    const close = template.indexOf('%>', start);
    if (close < 0) break;
    const end = close > start && '-='.includes(template[close - 1]!) ? close - 1 : close;
    const code = template.slice(start, end);

    if (indicator === '%' || indicator === 'graphql') {
      ruby += blanked(template.slice(ruby.length, close + 2));
      continue;
    }
    const before = template.slice(ruby.length, start);
    const statement = indicator === '#' ? declarationOfLocals(code) : code;
    ruby +=
      statement === undefined
        ? `${blanked(before.slice(0, -1))}#${code.replace(/[\r\n]/g, ' ')}`
        : blanked(before) + statement;
    // The line break ends a comment. Only a statement that ends its line may go on in the next tag.
    REST_OF_LINE.lastIndex = close + 2;
    const mayGoOn = !indicator.includes('=') && REST_OF_LINE.test(template);
    ruby += (mayGoOn ? '\n' : '\n;').padEnd(close + 2 - end);
  }
  return ruby + blanked(template.slice(ruby.length));
}

/** Rails reads `<%# locals: (title:, size: 1) %>` as the template's parameters. They become `title=size=$_`. */
function declarationOfLocals(comment: string): string | undefined {
  const parameters = STRICT_LOCALS.exec(comment)?.[1];
  if (parameters === undefined) return undefined;
  const names = [...parameters.matchAll(PARAMETER)].map(([, keyword, rest]) => keyword ?? rest!);
  const assignments = names.filter((name) => !RESERVED_WORD.test(name)).map((name) => `${name}=`);
  return `${assignments.join('')}$_`.padEnd(comment.length);
}

function blanked(text: string): string {
  return text.replace(/[^\n]+/g, (run) => ' '.repeat(run.length));
}
