const { Codec, TwoCharBase } = require("./codec");

class RleCodec extends Codec {
  encode() {
    this.text = this.text.replace(/([a-zA-Z])\1{2,}/g, (run) => run.length + run[0]);
  }
}

class TwoCharCodec extends TwoCharBase {
  encode() {
    const out = [];
    for (const letter of this.text) {
      const rule = this.table.find((r) => r.pattern === out[out.length - 1] + letter);
      if (rule) out[out.length - 1] = rule.token;
      else out.push(letter);
    }
    this.text = out.join("");
  }
}

module.exports = { RleCodec, TwoCharCodec };
