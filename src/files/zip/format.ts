/** The records of a zip, as PKWARE's APPNOTE gives them: each one's signature, and its fixed length in bytes. */
export const LOCAL_HEADER = { signature: 0x04034b50, length: 30 } as const;
export const CENTRAL_HEADER = { signature: 0x02014b50, length: 46 } as const;
export const END_RECORD = { signature: 0x06054b50, length: 22 } as const;
export const ZIP64_END_RECORD = { signature: 0x06064b50, length: 56 } as const;
export const ZIP64_LOCATOR = { signature: 0x07064b50, length: 20 } as const;

/** Compression methods. */
export const [STORED, DEFLATED] = [0, 8];
