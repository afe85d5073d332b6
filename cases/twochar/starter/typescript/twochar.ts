import { Codec, TwoCharBase } from "./codec.ts";

export class RleCodec extends Codec {
  encode(): void {
    // TODO: replace this.text by its run-length encoding.
  }
}

export class TwoCharCodec extends TwoCharBase {
  encode(): void {
    // TODO: replace this.text by a shortest encoding with the rules in this.table.
  }
}
