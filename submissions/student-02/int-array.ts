import { ArrayBase } from "./array-base";

export class IntArray extends ArrayBase {
    assign(other: IntArray): void {
        this.elements = other.elements;
    }

    equals(other: IntArray): boolean {
        return JSON.stringify(this.elements) === JSON.stringify(other.elements);
    }

    get(subscript: number): number {
        if (this.elements[subscript] === undefined) {
            throw new RangeError("Subscript out of range");
        }
        return this.elements[subscript];
    }

    set(subscript: number, value: number): void {
        this.get(subscript); // throws if out of range
        this.elements[subscript] = value;
    }

    read(next: () => number): void {
        for (let i = 0; i < this.size; i++) this.elements[i] = next();
    }

    format(): string {
        let text = "";
        for (let i = 0; i < this.size; i++) {
            text += this.elements[i].toString().padStart(12, " ");
            if ((i + 1) % 4 === 0) text += "\n";
        }
        return this.size % 4 === 0 ? text : text + "\n";
    }
}
