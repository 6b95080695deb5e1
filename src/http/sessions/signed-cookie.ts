import type { Sessions } from './options';

export interface Unsealed {
  readonly json: string;
  /** Signed with an older secret, so it should be signed again. */
  readonly isStale: boolean;
}

/** `json.expiry.signature`. The name is signed too, so that one cookie cannot stand in for another. */
export function seal(name: string, json: string, { signer, cookie }: Sessions): string {
  const expiry = cookie.maxAge === undefined ? '' : Date.now() + cookie.maxAge * 1000;
  const payload = `${Buffer.from(json).toString('base64url')}.${expiry}`;
  return `${payload}.${signer.sign(`${name}=${payload}`)}`;
}

/** Nothing, if the cookie is missing, altered or expired. */
export function unseal(name: string, value: string | undefined, { signer, cookie }: Sessions): Unsealed | undefined {
  const [data, expiry, signature, extra] = value?.split('.', 4) ?? [];
  if (!data || !signature || extra !== undefined) return undefined;
  const secretIndex = signer.index(`${name}=${data}.${expiry}`, signature);
  // One issued before maxAge was set has no expiry, and would otherwise be good for ever.
  const hasExpired = expiry ? Number(expiry) <= Date.now() : cookie.maxAge !== undefined;
  if (secretIndex === -1 || hasExpired) return undefined;
  return { json: Buffer.from(data, 'base64url').toString(), isStale: secretIndex > 0 };
}
