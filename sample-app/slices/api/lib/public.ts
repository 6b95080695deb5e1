import { SetMetadata, applyDecorators } from 'slicewire/http';
import { Doc } from 'slicewire/openapi';

export const IS_PUBLIC = Symbol('isPublic');

/** Lets a route past TokenGuard, and says so in the documentation. A route without it needs the token. */
export function Public(): ClassDecorator & MethodDecorator {
  return applyDecorators(SetMetadata(IS_PUBLIC, true), Doc({ security: [] }));
}
