import type { EndpointDescription } from '../../http/index';
import type { OpenApiOperation, Parameter } from './types';

/** Adds the version that a request must state, where that is not part of the path. */
export function withVersion(
  operation: OpenApiOperation,
  { route, versionHeader }: EndpointDescription,
): OpenApiOperation {
  if (versionHeader === undefined) return operation;
  const versions = route.versions!.filter((version) => typeof version === 'string');
  // The others are VERSION_NEUTRAL, which answers a request that states none.
  const required = versions.length === route.versions!.length;
  // OpenAPI ignores a parameter named Accept.
  if (versionHeader !== null && versionHeader !== 'Accept') {
    const parameter: Parameter = { name: versionHeader, in: 'header', required, schema: { enum: versions } };
    return { ...operation, parameters: [...(operation.parameters ?? []), parameter] };
  }
  const place = versionHeader ? ' in its Accept header' : '';
  const note = `A request ${required ? 'must' : 'may'} ask for version ${versions.join(' or ')}${place}.`;
  return { ...operation, description: [operation.description, note].filter(Boolean).join('\n\n') };
}
