// What other packages of this repository share with core. It is bundled into them, and is no public API.
export { decodeEntry, encodeEntry, isRecord } from './checkpoint/format';
export { fitPartSize } from './engine/layout';
export { abortable, Condition, onAbort, type Signal, signalOf } from './engine/waiting';
export { asTransferError, hasCode, ignore, invalid, maskUrl, messageOf, quote } from './errors';
export { formatMarker, MARKER_NAME, placeOf } from './marker';
export { modifiedTimeOf } from './modified-time';
export { Appender } from './node/appender';
export { failedTo, fileError, ifMissing, systemCode } from './node/file-errors';
export { createHasher } from './node/hashing';
export { dialOwner, lock, type Unlock } from './node/lock';
export { TEMP_NAME } from './node/paths';
export { stateFolder } from './node/state-folder';
export {
  checkOptionsSupported,
  demandedHashes,
  readOptions,
  wantedEncryption,
  writeOptions,
} from './object-options';
export { only } from './only';
export { END_OPTIONS, refuseMisplaced, refuseMisspelt, refuseUnknown } from './option-names';
export { paginate } from './paging';
export { checkFlag, checkPath, resolveSettings } from './settings';
export { GiB, KiB, MiB, parseCount, parseLongDuration } from './units';
export {
  checkAddress,
  checkBucket,
  checkObject,
  checkSide,
  checkStore,
  checkStoreName,
  checkText,
  namedStore,
  sameEtag,
} from './validate';
