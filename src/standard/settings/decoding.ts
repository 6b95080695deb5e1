import { utf16EncodingOf } from '../../common/byte-order-mark';

/** Stands for bytes that are not text in the file's encoding. */
export const UNREADABLE = '\uFFFD';

/** The text of a file in UTF-8 or UTF-16, with or without a byte-order mark, and with `\n` between its lines. */
export function decode(bytes: Uint8Array): string {
  return (
    new TextDecoder(encodingOf(bytes))
      .decode(bytes)
      .replace(/\r\n?/g, '\n')
      // eslint-disable-next-line no-control-regex -- `copy a+b` on Windows ends a file with Ctrl-Z
      .replace(/\x1a\n?$/, '')
  );
}

function encodingOf(bytes: Uint8Array): string {
  const declared = utf16EncodingOf(bytes);
  if (declared) return declared;
  const [first, second] = bytes;
  // Without a mark: a .env file starts with an ASCII character, which in UTF-16 has one zero byte.
  if (first === 0) return 'utf-16be';
  return second === 0 ? 'utf-16le' : 'utf-8';
}
