export abstract class VectorBase {
  protected readonly data: readonly number[];

  constructor(elements: readonly number[]) {
    this.data = elements;
  }

  get size(): number {
    return this.data.length;
  }

  /** The element at `index`, counted from 0. */
  abstract at(index: number): number;

  /** The dot product with a vector of the same size. */
  abstract dot(other: VectorBase): number;
}
