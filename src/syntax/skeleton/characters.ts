export const NEWLINE = 0x0a;
export const RETURN = 0x0d;
export const BANG = 0x21;
export const HASH = 0x23;
export const COMMA = 0x2c;
export const COLON = 0x3a;
export const EQUALS = 0x3d;
export const GREATER = 0x3e;
export const QUESTION = 0x3f;
export const BACKSLASH = 0x5c;

/** To Ruby, every character outside ASCII is a letter. */
export const WORD = String.raw`[A-Za-z_\x80-\uffff][\w\x80-\uffff]*`;

export const VARIABLE = String.raw`(?:@@?${WORD}|\$(?:${WORD}|\d+|-[\w\x80-\uffff]|[!@&\x60'+~=/\\,;.<>*$?:"]))`;

const OPERATOR_NAME = String.raw`\[\]=?|<=>|===?|=~|![=~@]?|<[<=]?|>[>=]?|\*\*?|[-+~]@?|[/%&|^\x60]`;

/** As written after `def`, `alias` or the colon of a symbol. */
export const METHOD_NAME = String.raw`(?:${WORD}(?:\?|!(?!=(?!>))|=(?![~>]|=(?!>)))?|${OPERATOR_NAME})`;

/** Any escape but that of a line break. */
export const ESCAPE = String.raw`(?:\\(?:[CM]-|c)){1,3}(?:\\.|.)|\\(?:u\{[\da-fA-F \t]*\}|u[\da-fA-F]{4}|x[\da-fA-F]{1,2}|[0-7]{1,3}|.)`;

export function isWordCharacter(code: number): boolean {
  return (
    (code >= 0x61 && code <= 0x7a) || code === 0x5f || (code >= 0x41 && code <= 0x5a) || isDigit(code) || code > 0x7f
  );
}

export function isDigit(code: number): boolean {
  return code >= 0x30 && code <= 0x39;
}

export function isWhitespace(code: number): boolean {
  return code === 0x20 || (code >= 0x09 && code <= RETURN);
}

export function startsConstant(text: string, at: number): boolean {
  const code = text.charCodeAt(at);
  return code <= 0x7f ? code >= 0x41 && code <= 0x5a : /^[\p{Uppercase}\p{Lt}]/u.test(text.slice(at, at + 2));
}

export function sticky(pattern: string): RegExp {
  return new RegExp(pattern, 'y');
}
