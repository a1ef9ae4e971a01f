// The build puts this in the place of hash-wasm, so that only the hashes an upload uses are bundled.
export { createCRC32, createMD5, createSHA256 } from 'hash-wasm';
