import { VectorBase } from "./vector-base";

export class Vector extends VectorBase {
    at(index: number): number {
        return this.data[index];
    }

    dot(other: Vector): number {
        let total = 0;
        for (let i = 0; i < this.size; i++) {
            total += this.at(i) * other.at(i);
        }
        return total;
    }
}
