import { SlicewireError } from '../../index';
import type { Rendering } from './rendering';

// These are functions and not methods, because a template sees every member of these objects by its bare name.
export let attachToRendering: <T extends RenderingMember>(member: T, rendering: Rendering) => T;
export let renderingOf: (member: RenderingMember) => Rendering;

/** The base of the objects that belong to one rendering: its context, its helpers, its parts and its scopes. */
export class RenderingMember {
  #rendering: Rendering | undefined;

  static {
    attachToRendering = (member, rendering) => {
      member.#rendering = rendering;
      return member;
    };
    renderingOf = (member) => {
      if (member.#rendering) return member.#rendering;
      const message = `${member.constructor.name} belongs to no rendering. Use it from a view, and not in its constructor.`;
      throw new SlicewireError('INVALID', message);
    };
  }
}
