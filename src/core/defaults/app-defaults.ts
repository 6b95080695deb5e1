import { THIS_COPY } from '../errors/copies';
import type { Graph } from '../graph/graph';
import type { ShareableBindings } from '../instances/shareable-bindings';
import type { SliceNode } from '../modules/slice-node';
import type { SliceLookup } from '../resolution/slice-lookup';
import type { Class } from '../tokens/tokens';
import type { DefaultsSource, LiveApp } from './live-apps';
import { SliceSite } from './slice-site';

/** Offers the slices of one app or fork to `new` and `build`. */
export class AppDefaults implements LiveApp {
  readonly copy = THIS_COPY;

  constructor(
    readonly graph: Graph,
    readonly shareable: ShareableBindings,
    readonly lookupOf: (node: SliceNode) => SliceLookup,
  ) {}

  get title(): string {
    return this.graph.root.title;
  }

  registering(Class: Class): DefaultsSource[] {
    const slices = [...(this.graph.registrars.of(Class) ?? [])];
    return slices.map((slice) => ({ ...this.#sourceAt(slice), site: new SliceSite(this, slice) }));
  }

  root(): DefaultsSource {
    return this.#sourceAt(this.graph.root);
  }

  #sourceAt(slice: SliceNode): DefaultsSource {
    const lookup = this.lookupOf(slice);
    return { app: this, slice, getDefault: (dependency, blueprint) => lookup.getDefault(dependency, blueprint) };
  }
}
