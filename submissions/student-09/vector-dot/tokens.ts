import { readFileSync } from "node:fs";

export class Tokens {
  private readonly words = readFileSync(0, "utf8").split(/\s+/);
  private position = 0;

  word(): string {
    return this.words[this.position++];
  }

  int(): number {
    return Number(this.word());
  }

  ints(count: number): number[] {
    return Array.from({ length: count }, () => this.int());
  }
}
