export abstract class ArrayBase {
  /** These belong to this array alone. */
  protected elements: number[];

  constructor(size: number) {
    this.elements = new Array(size).fill(0);
  }

  get size(): number {
    return this.elements.length;
  }

  /** Takes the size and a copy of the elements of `other`, which may be this array itself. */
  abstract assign(other: ArrayBase): void;

  abstract equals(other: ArrayBase): boolean;

  /** For a bad subscript, get() and set() throw `new RangeError("Subscript out of range")`. */
  abstract get(subscript: number): number;
  abstract set(subscript: number, value: number): void;

  /** Calls `next` once for each element, in order. */
  abstract read(next: () => number): void;

  /** The text that `print` shows, with its line ends. */
  abstract format(): string;
}
