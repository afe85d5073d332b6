import { ArrayBase } from "./array-base.ts";

export class IntArray extends ArrayBase {
  assign(_other: IntArray): void {
    // TODO: take the size and a copy of the elements of the other array, which may be this one.
  }

  equals(_other: IntArray): boolean {
    // TODO: compare the sizes and the elements.
    return false;
  }

  get(_subscript: number): number {
    // TODO: return the element, and throw only for a bad subscript.
    throw new RangeError("Subscript out of range");
  }

  set(_subscript: number, _value: number): void {
    // TODO: store the value, and throw only for a bad subscript.
    throw new RangeError("Subscript out of range");
  }

  read(_next: () => number): void {
    // TODO: call next() once for each element.
  }

  format(): string {
    // TODO: lay the elements out 12 columns wide, four to a line.
    return "";
  }
}
