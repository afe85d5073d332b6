/** What a file holds past its last byte. */
export const END = -1;
export const LINE_FEED = 0x0a;
export const CARRIAGE_RETURN = 0x0d;

export const isSpace = (byte: number): boolean => byte === 0x20 || (byte >= 0x09 && byte <= 0x0d);

/** What `lines` ignores at the end of a line. */
export const isPadding = (byte: number): boolean =>
  byte === 0x20 || byte === CARRIAGE_RETURN || byte === 0x09;

export const endsToken = (byte: number): boolean => byte === END || isSpace(byte);
export const endsLine = (byte: number): boolean => byte === END || byte === LINE_FEED;
export const toLowerCase = (byte: number): number =>
  byte >= 0x41 && byte <= 0x5a ? byte + 0x20 : byte;
export const continuesCharacter = (byte: number): boolean => byte >= 0x80 && byte < 0xc0;
