import { VectorBase } from "./vector-base.ts";

export class Vector extends VectorBase {
  at(_index: number): number {
    // TODO: return the element of this.data at the index.
    return 0;
  }

  dot(_other: Vector): number {
    // TODO: return the dot product of this vector and the other.
    return 0;
  }
}
