import { randomBytes, timingSafeEqual } from 'node:crypto';

const SECRET_BYTES = 18;

export function newCsrfSecret(): string {
  return randomBytes(SECRET_BYTES).toString('base64url');
}

/** Masked afresh each time, or the size of compressed pages would give the secret away (BREACH). */
export function csrfTokenFor(secret: string): string {
  const mask = randomBytes(SECRET_BYTES);
  return Buffer.concat([mask, xor(mask, Buffer.from(secret, 'base64url'))]).toString('base64url');
}

export function isCsrfTokenFor(secret: string, token: unknown): boolean {
  if (typeof token !== 'string') return false;
  const bytes = Buffer.from(token, 'base64url');
  if (bytes.length !== 2 * SECRET_BYTES) return false;
  const unmasked = xor(bytes.subarray(0, SECRET_BYTES), bytes.subarray(SECRET_BYTES));
  return timingSafeEqual(unmasked, Buffer.from(secret, 'base64url'));
}

function xor(left: Buffer, right: Buffer): Uint8Array {
  return left.map((byte, index) => byte ^ right[index]!);
}
