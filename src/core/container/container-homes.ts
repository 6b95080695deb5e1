import type { Class } from '../decorators/tokens';
import { THIS_COPY } from '../errors/copies';
import type { SliceNode } from '../graph/slice-node';
import type { Container } from './container';
import type { AppHomes, Home } from './homes';
import { SliceSite } from './slice-site';

/** Offers a container's slices to `new`. */
export class ContainerHomes implements AppHomes {
  readonly copy = THIS_COPY;
  readonly title: string;
  readonly family: object;

  constructor(private readonly container: Container) {
    this.title = container.graph.root.title;
    this.family = container.family;
  }

  registering(Class: Class): Home[] {
    const slices = [...(this.container.graph.registrarsOf(Class) ?? [])];
    return slices.map((slice) => ({ ...this.#homeAt(slice), site: new SliceSite(this.container, slice) }));
  }

  root(): Home {
    return this.#homeAt(this.container.graph.root);
  }

  #homeAt(slice: SliceNode): Home {
    const lookup = this.container.lookupOf(slice);
    return { app: this, slice, supply: (dependency, blueprint) => lookup.supply(dependency, blueprint) };
  }
}
