export interface Rule {
  readonly pattern: string;
  readonly token: string;
}

export abstract class Codec {
  text: string;

  constructor(text: string) {
    this.text = text;
  }

  /** Replaces `this.text` by its encoding. */
  abstract encode(): void;
}

/** An example, which writes the text backwards. */
export class DummyCodec extends Codec {
  encode(): void {
    this.text = [...this.text].reverse().join("");
  }
}

export abstract class TwoCharBase extends Codec {
  /** In the order of the input. */
  protected readonly table: Rule[];

  constructor(text: string, table: readonly Rule[]) {
    super(text);
    this.table = table.map((rule) => ({ ...rule }));
  }
}
