import { readFileSync } from "fs";

function increment(bytes: Buffer): Buffer {
    let last = -1;
    for (let i = bytes.length - 1; i >= 0; i--) {
        const c = String.fromCharCode(bytes[i]);
        if (!/[0-9A-Za-z]/.test(c)) continue;
        const wraps = "9Zz".indexOf(c);
        if (wraps === -1) {
            bytes[i]++;
            return bytes;
        }
        bytes[i] = "0Aa".charCodeAt(wraps);
        last = i;
    }
    if (last === -1) {
        bytes[bytes.length - 1]++;
        return bytes;
    }
    const s = bytes.toString();
    return Buffer.from(s.slice(0, last) + (s[last] === "0" ? "1" : s[last]) + s.slice(last));
}

const output: string[] = [];
for (const line of readFileSync(0, "utf8").trim().split("\n").slice(1)) {
    const [start, count] = line.split(" ");
    let bytes = Buffer.from(start);
    for (let i = 0; i < parseInt(count); i++) {
        bytes = increment(bytes);
        output.push(bytes.toString());
    }
    output.push("");
}
console.log(output.join("\n"));
