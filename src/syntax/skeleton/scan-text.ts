import { EQUALS, isDigit, isWordCharacter } from './characters.ts';
import { skipLayout } from './layout.ts';
import { scanNumber } from './literals.ts';
import { scanPunctuation } from './punctuation.ts';
import { Scan, type ScanOptions } from './scan.ts';
import { scanWord } from './words.ts';

/** Splits a text into tokens as Ruby does, and spells them as a skeleton. */
export function scanText(text: string, options: ScanOptions = {}): Scan {
  const scan = new Scan(text, options, step);
  while (step(scan));
  scan.closeInlineFrames();
  if (scan.frame.parent) scan.failUnclosed();
  scan.skeleton.newline();
  return scan;
}

function step(scan: Scan): boolean {
  skipLayout(scan);
  const code = scan.peek();
  // Ruby stops reading at a NUL, a ^D or a ^Z.
  if (code === 0 || code === 0x04 || code === 0x1a) return false;
  if (scan.followsSpace && code !== EQUALS && (scan.expects === 'argument' || scan.expects === 'optional-operand')) {
    scan.frame.inCommand = true;
  }
  if (isDigit(code)) scanNumber(scan);
  else if (isWordCharacter(code)) scanWord(scan);
  else scanPunctuation(scan);
  return true;
}
