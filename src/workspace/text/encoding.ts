import { isAscii, isUtf8 } from 'node:buffer';
import { RefusedFileError } from '../disk/errors.ts';
import { optional } from '../disk/paths.ts';

export interface Encoding {
  /** A label that `TextDecoder` knows. */
  readonly label: string;
  readonly bomLength: number;
}

/** Ruby's names that `TextDecoder` lacks, or takes for something else. */
const LABELS: Readonly<Record<string, string>> = {
  ascii: 'utf-8',
  'us-ascii': 'utf-8',
  cp932: 'shift_jis',
  cswindows31j: 'shift_jis',
  macjapanese: 'shift_jis',
  macjapan: 'shift_jis',
  eucjp: 'euc-jp',
  'eucjp-ms': 'euc-jp',
  'euc-jp-ms': 'euc-jp',
  cp51932: 'euc-jp',
  euckr: 'euc-kr',
  cp949: 'euc-kr',
  cp936: 'gbk',
  euccn: 'gbk',
  'euc-cn': 'gbk',
  cp950: 'big5',
  cp874: 'windows-874',
  cp878: 'koi8-r',
  macroman: 'macintosh',
};

const SAMPLE_BYTES = 4096;

/** @throws RefusedFileError when the bytes are not text. */
export function detectEncoding(bytes: Buffer): Encoding {
  const mark = bytes.toString('hex', 0, 4);
  if (mark === 'fffe0000' || mark === '0000feff') throw new RefusedFileError('it is UTF-32; save it as UTF-8');
  if (mark.startsWith('efbbbf')) return { label: 'utf-8', bomLength: 3 };
  if (mark.startsWith('fffe')) return { label: 'utf-16le', bomLength: 2 };
  if (mark.startsWith('feff')) return { label: 'utf-16be', bomLength: 2 };

  const head = bytes.subarray(0, SAMPLE_BYTES);
  if (head.includes(0)) {
    const label = unmarkedUtf16(head);
    if (label) return { label, bomLength: 0 };
    if (isBinary(head)) throw new RefusedFileError('it is a binary file');
  }
  return { label: (isAscii(bytes) ? undefined : declaredLabel(head)) ?? 'utf-8', bomLength: 0 };
}

/** Source is mostly ASCII, which leaves every other byte of UTF-16 zero. */
function unmarkedUtf16(head: Buffer): string | undefined {
  const zeroShare = (parity: number): number =>
    head.filter((byte, index) => byte === 0 && index % 2 === parity).length / (head.length / 2);
  const [even, odd] = [zeroShare(0), zeroShare(1)];
  if (odd > 0.6 && even < 0.05) return 'utf-16le';
  if (even > 0.6 && odd < 0.05) return 'utf-16be';
  return undefined;
}

/** Ruby allows a NUL in a string or a comment, and anything after `__END__`. */
function isBinary(head: Buffer): boolean {
  const dataStart = head.toString('latin1').search(/^__END__\r?$/m);
  const code = dataStart < 0 ? head : head.subarray(0, dataStart);
  if (!code.includes(0)) return false;
  const controls = code.filter((byte) => byte < 9 || (byte > 13 && byte < 32)).length;
  return controls > code.length / 10 || !isUtf8(code.subarray(0, code.lastIndexOf(0)));
}

/** Ruby reads the comment on the first line, or on the second after a shebang. */
function declaredLabel(head: Buffer): string | undefined {
  const comment = /^(?:#![^\n]*\n)?[ \t]*#[^\n]*?coding[ \t]*[:=][ \t]*([\w.-]+)/i.exec(head.toString('latin1'));
  const name = comment?.[1]?.toLowerCase().replace(/-(?:unix|dos|mac)$/, '');
  if (!name) return undefined;
  const label = optional(() => new TextDecoder(LABELS[name] ?? name).encoding);
  // Bytes in which the comment was legible are not UTF-16, whatever it says.
  return label?.startsWith('utf-16') ? undefined : label;
}
