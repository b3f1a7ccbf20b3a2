import { processWide } from '../system/process-wide';

/** A named tag on an event. Get one from `MarkerManager.getMarker`. */
export interface Marker {
  /** The name that it was asked for by. */
  readonly name: string;
  /** The markers that it directly descends from. */
  readonly parents: readonly Marker[];
  /** A parent that is already an ancestor, or that would close a cycle, changes nothing. */
  addParents(...parents: Marker[]): this;
  /** True if this marker is `other` or descends from it. */
  isInstanceOf(other: Marker | string): boolean;
  /** The name with its ancestry, as `SQL_UPDATE[ SQL[ DB ] ]`. */
  toString(): string;
}

class NamedMarker implements Marker {
  readonly parents: Marker[] = [];

  constructor(readonly name: string) {}

  addParents(...parents: Marker[]): this {
    for (const parent of parents) {
      if (!this.isInstanceOf(parent) && !parent.isInstanceOf(this)) this.parents.push(parent);
    }
    return this;
  }

  isInstanceOf(other: Marker | string): boolean {
    const name = typeof other === 'string' ? other : other.name;
    return this.name === name || this.parents.some((parent) => parent.isInstanceOf(name));
  }

  toString(): string {
    return this.parents.length === 0 ? this.name : `${this.name}[ ${this.parents.join(', ')} ]`;
  }

  toJSON(): string {
    return this.name;
  }
}

// The class is shared too, so that a plain `instanceof` on the logging path knows every copy's markers.
const { byName, SharedMarker } = processWide('markers', () => ({
  byName: new Map<string, Marker>(),
  SharedMarker: NamedMarker,
}));

export function isMarker(value: unknown): value is Marker {
  return value instanceof SharedMarker;
}

/** Whether a call may have a marker. A revoked Proxy cannot be asked, so it counts as one. */
export function mayHaveMarker(args: readonly unknown[]): boolean {
  try {
    for (let index = 0; index < args.length; index++) if (isMarker(args[index])) return true;
    return false;
  } catch {
    return true;
  }
}

/** Hands out markers by name. */
export const MarkerManager = {
  /** Returns the one marker of that name. Markers live as long as the process, so do not name them from data. */
  getMarker(name: string): Marker {
    let marker = byName.get(name);
    if (!marker) byName.set(name, (marker = new SharedMarker(name)));
    return marker;
  },
};
