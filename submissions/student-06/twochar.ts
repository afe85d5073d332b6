import { Codec, TwoCharBase } from "./codec.ts";

export class RleCodec extends Codec {
  encode(): void {
    let encoded = "";
    let count = 1;
    for (let i = 0; i < this.text.length; i++) {
      if (this.text[i] === this.text[i + 1]) {
        count++;
        continue;
      }
      encoded += count > 2 ? count + this.text[i] : this.text[i].repeat(count);
      count = 1;
    }
    this.text = encoded;
  }
}

export class TwoCharCodec extends TwoCharBase {
  encode(): void {
    // ran out of time for this part
  }
}
