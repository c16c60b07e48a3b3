import type { Span } from '../../facts/span.ts';

const TEMPLATE_FOLDER = /(?:^|\/)(?:(?:\w+_)?generators?\/(?:.*\/)?templates?|lib\/templates\/\w+\/\w+)\//;

/** Generators keep ERB templates under `.rb` names. Some happen to parse, but none is the project's code. */
export function isInTemplateFolder(relativePath: string): boolean {
  return TEMPLATE_FOLDER.test(relativePath);
}

export function hasErbTags(bytes: Buffer): boolean {
  return bytes.includes('<%') && bytes.includes('%>');
}

/** Whether an ERB tag is what stops the parser. A tag in a string, a heredoc or a comment does not. */
export function breaksOnErb(
  text: string,
  problems: readonly Span[],
  parsesCleanly: (text: string) => boolean,
): boolean {
  if (problems.length === 0 || !text.includes('%>')) return false;
  const touchesTag = ({ start }: Span): boolean => {
    const lineEnd = text.indexOf('\n', start + 1);
    const line = text.slice(text.lastIndexOf('\n', start) + 1, lineEnd < 0 ? undefined : lineEnd);
    return /^[^"'#]*<%/.test(line);
  };
  return problems.some(touchesTag) || parsesCleanly(withoutTags(text));
}

function withoutTags(text: string): string {
  return text.replace(/<%(=?)(?:(?!<%)[^])*?%>/g, (_, prints: string) => (prints ? 'X' : ''));
}
