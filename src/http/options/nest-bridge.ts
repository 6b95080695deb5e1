import { NEST_BRIDGE, type NestBridge } from '../../common/http-tokens';
import type { Slice } from '../../index';

/** Undefined unless the app comes from `fromNest`. */
export function nestBridgeOf({ app }: Slice): NestBridge | undefined {
  return app.has(NEST_BRIDGE) ? app.get<NestBridge>(NEST_BRIDGE) : undefined;
}
