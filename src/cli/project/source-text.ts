import { isUtf8 } from 'node:buffer';
import { readFileSync } from 'node:fs';
import { decodeFile, utf16EncodingOf } from '../../common/byte-order-mark';

/** A source file's text, as TypeScript reads it: UTF-16 after its byte-order mark, else UTF-8. */
export function readSource(file: string): string {
  return decodeFile(readFileSync(file));
}

/** Whether it is in an encoding that nothing declares, such as Latin-1, so that reading it has lost characters. */
export function hasUnknownEncoding(file: string): boolean {
  const bytes = readFileSync(file);
  return !utf16EncodingOf(bytes) && !isUtf8(bytes);
}
