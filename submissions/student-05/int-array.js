const { ArrayBase } = require("./array-base");

exports.IntArray = class extends ArrayBase {
  assign({ elements }) {
    this.elements = elements;
  }

  equals(other) {
    return `${this.elements}` === `${other.elements}`;
  }

  get(i) {
    if (!(i in this.elements)) throw new RangeError("Subscript out of range");
    return this.elements[i];
  }

  set(i, value) {
    if (!(i in this.elements)) throw new RangeError("Subscript out of range");
    this.elements[i] = value;
  }

  read(next) {
    for (const i of this.elements.keys()) this.elements[i] = next();
  }

  format() {
    const row = this.elements.map((x) => `${x}`.padStart(12)).join("");
    return row.replace(/.{1,48}/g, "$&\n");
  }
};
