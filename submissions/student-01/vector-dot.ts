import { VectorBase } from "./vector-base.ts";

export class Vector extends VectorBase {
  at(index: number): number {
    return this.data[index];
  }

  dot(other: Vector): number {
    return this.data.reduce((sum, x, i) => sum + x * other.at(i), 0);
  }
}
