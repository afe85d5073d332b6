import { Codec, TwoCharBase } from "./codec";

export class RleCodec extends Codec {
    encode(): void {
        let result = "";
        let i = 0;
        while (i < this.text.length) {
            let j = i;
            while (this.text[j] === this.text[i]) j++;
            result += j - i >= 3 ? `${j - i}${this.text[i]}` : this.text.slice(i, j);
            i = j;
        }
        this.text = result;
    }
}

export class TwoCharCodec extends TwoCharBase {
    encode(): void {
        // apply every rule in the table
        for (const rule of this.table) {
            this.text = this.text.split(rule.pattern).join(rule.token);
        }
    }
}
