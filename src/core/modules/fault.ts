import type { Field } from '../classes/class-metadata';
import type { Token } from '../tokens/tokens';
import type { SliceNode } from './slice-node';

/** A wiring problem, before the path that led to it is known. */
export interface Fault {
  readonly code: string;
  readonly slice: SliceNode;
  readonly summary: string;
  readonly fix?: string;
  /** The token that was asked for, which ends the path. */
  readonly token?: Token;
  /** The argument or field that asked. */
  readonly at?: number | Field;
  readonly cause?: unknown;
  readonly file?: string;
}
