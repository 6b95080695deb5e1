/** The encoding that a file's byte-order mark declares, if it is UTF-16. Windows tools often save text that way. */
export function utf16EncodingOf([first, second]: Uint8Array): 'utf-16le' | 'utf-16be' | undefined {
  if (first === 0xff && second === 0xfe) return 'utf-16le';
  return first === 0xfe && second === 0xff ? 'utf-16be' : undefined;
}

/** A file's text without its byte-order mark: UTF-16 if the mark says so, and otherwise UTF-8. */
export function decodeFile(bytes: Uint8Array): string {
  return new TextDecoder(utf16EncodingOf(bytes) ?? 'utf-8').decode(bytes);
}
