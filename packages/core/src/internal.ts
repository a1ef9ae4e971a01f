// What other packages of this repository share with core. It is bundled into them, and is no public API.
export { decodeEntry, encodeEntry, isRecord } from './checkpoint/format';
export { fitPartSize } from './engine/layout';
export { Condition, onAbort } from './engine/waiting';
export { asTransferError, hasCode, ignore, invalid, messageOf, quote } from './errors';
export { formatMarker, MARKER_NAME, placeOf } from './marker';
export { modifiedTimeOf } from './modified-time';
export { failedTo, fileError, ifMissing, systemCode } from './node/file-errors';
export { createHasher } from './node/hashing';
export { dialOwner, lock, type Unlock } from './node/lock';
export { TEMP_NAME } from './node/paths';
export { stateFolder } from './node/state-folder';
export { checkOptionsSupported, demandedHashes, readOptions, writeOptions } from './object-options';
export { checkFlag, checkPath, resolveSettings } from './settings';
export { parseCount } from './units';
export { checkAddress, checkBucket, checkObject, checkStore, checkText, sameEtag } from './validate';
