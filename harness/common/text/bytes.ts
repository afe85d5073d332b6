/** What a file holds past its last byte. */
export const END = -1;
export const TAB = 0x09;
export const LINE_FEED = 0x0a;
export const CARRIAGE_RETURN = 0x0d;
export const SPACE = 0x20;

const UPPER_A = 0x41;
const UPPER_Z = 0x5a;
const UPPER_TO_LOWER = 0x20;

/** In UTF-8, a character beyond ASCII is a lead byte and up to three continuation bytes. */
const FIRST_CONTINUATION_BYTE = 0x80;
const FIRST_LEAD_BYTE = 0xc0;
export const LONGEST_CHARACTER_BYTES = 4;

/** As C's `isspace`. */
export const isSpace = (byte: number): boolean =>
  byte === SPACE || (byte >= TAB && byte <= CARRIAGE_RETURN);

/** What `lines` ignores at the end of a line. */
export const isPadding = (byte: number): boolean =>
  byte === SPACE || byte === CARRIAGE_RETURN || byte === TAB;

export const endsToken = (byte: number): boolean => byte === END || isSpace(byte);
export const endsLine = (byte: number): boolean => byte === END || byte === LINE_FEED;

export const toLowerCase = (byte: number): number =>
  byte >= UPPER_A && byte <= UPPER_Z ? byte + UPPER_TO_LOWER : byte;

export const isAscii = (byte: number): boolean => byte < FIRST_CONTINUATION_BYTE;
export const isLeadByte = (byte: number): boolean => byte >= FIRST_LEAD_BYTE;
export const continuesCharacter = (byte: number): boolean => !isAscii(byte) && !isLeadByte(byte);
