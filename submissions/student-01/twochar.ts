import { Codec, TwoCharBase } from "./codec.ts";

export class RleCodec extends Codec {
  encode(): void {
    const runs = this.text.match(/(.)\1*/g) ?? [];
    this.text = runs.map((run) => (run.length >= 3 ? run.length + run[0] : run)).join("");
  }
}

export class TwoCharCodec extends TwoCharBase {
  encode(): void {
    // best[i] is a shortest encoding of the first i letters
    const best = ["", this.text[0]];
    for (let i = 2; i <= this.text.length; i++) {
      best[i] = best[i - 1] + this.text[i - 1];
      const rule = this.table.find((r) => r.pattern === this.text.slice(i - 2, i));
      if (rule && best[i - 2].length + 1 < best[i].length) best[i] = best[i - 2] + rule.token;
    }
    this.text = best[this.text.length];
  }
}
