import { ArrayBase } from "./array-base.ts";

export class IntArray extends ArrayBase {
  assign(other: IntArray): void {
    this.elements = other.elements.slice();
  }

  equals(other: IntArray): boolean {
    return this.size === other.size && this.elements.every((x, i) => x === other.elements[i]);
  }

  private check(subscript: number): void {
    if (subscript < 0 || subscript >= this.size) throw new RangeError("Subscript out of range");
  }

  get(subscript: number): number {
    this.check(subscript);
    return this.elements[subscript];
  }

  set(subscript: number, value: number): void {
    this.check(subscript);
    this.elements[subscript] = value;
  }

  read(next: () => number): void {
    this.elements = this.elements.map(() => next());
  }

  format(): string {
    return this.elements
      .map((x, i) => String(x).padStart(12) + (i % 4 === 3 || i === this.size - 1 ? "\n" : ""))
      .join("");
  }
}
