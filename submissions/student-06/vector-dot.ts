import { VectorBase } from "./vector-base.ts";

export class Vector extends VectorBase {
  at(index: number): number {
    return this.data[index];
  }

  dot(other: Vector): number {
    let sum = 0;
    for (let i = 0, i < this.size, i++) {
      sum += this.at(i) * other.at(i);
    }
    return sum;
  }
}
