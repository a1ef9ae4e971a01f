import { createHash } from 'node:crypto';
import { CHECKSUM_ALGORITHMS } from '../digests';
import { ServiceError } from '../errors';
import { type Reply, xmlReply } from '../http/reply';
import { parseWholeNumber, uriEncodePath } from '../http/request';
import { malformedXml, type XmlElement } from '../http/xml';
import { extentsOf } from '../storage/blobs';
import type { Upload } from '../storage/bucket';
import type { Checksum, Part, UploadRecord } from '../storage/records';
import { requestedAcl } from './acl';
import {
  badChecksum,
  checksumFields,
  checksumHeaderName,
  checksumHeaders,
  checksumOfParts,
  defaultScheme,
  sentAlgorithm,
} from './checksums';
import { sameEtag } from './conditions';
import type { Context } from './context';
import { checkCustomerKey, customerKeyMd5 } from './encryption';
import { requireUpload } from './multipart';
import { receiveXml } from './payload';
import { commitObject, writtenHeaders } from './put-object';

function listedNumber(listed: XmlElement): number {
  const text = listed.requiredText('PartNumber').trim();
  if (!/^\d+$/.test(text)) throw malformedXml();
  return Number(text);
}

function checkOrder(numbers: number[], { scheme }: UploadRecord): void {
  if (numbers.length === 0) throw malformedXml();
  if (numbers.some((number, index) => number <= (numbers[index - 1] ?? -1))) {
    throw new ServiceError('InvalidPartOrder', 'The list of parts was not in ascending order.');
  }
  if (scheme && numbers.at(-1) !== numbers.length) {
    throw new ServiceError(
      'InvalidPartOrder',
      'With a checksum, parts must be numbered from 1 with no gaps.',
    );
  }
}

function matchPart(context: Context, { parts, record: { scheme } }: Upload, listed: XmlElement): Part {
  const number = listedNumber(listed);
  const invalid = (problem: string): ServiceError =>
    new ServiceError('InvalidPart', `Part ${number} ${problem}.`, { PartNumber: number });
  const part = parts.get(number);
  if (!part) throw invalid('was not uploaded');
  if (!sameEtag(listed.requiredText('ETag'), part.etag)) throw invalid('has another ETag');
  if (context.checksums !== 'enforce') return part;
  for (const algorithm of CHECKSUM_ALGORITHMS) {
    const value = listed.text(`Checksum${algorithm}`)?.trim();
    if (value && value !== part.digests[algorithm]) throw invalid(`has another ${algorithm}`);
    if (!value && scheme?.type === 'COMPOSITE' && scheme.algorithm === algorithm) {
      throw new ServiceError(
        'InvalidRequest',
        `The request must include the ${algorithm} of part ${number}.`,
      );
    }
  }
  return part;
}

function checkedSize({ limits, request }: Context, parts: Part[]): number {
  const small = parts.slice(0, -1).find((part) => part.size < limits.minPartSize);
  if (small) {
    throw new ServiceError(
      'EntityTooSmall',
      'Your proposed upload is smaller than the minimum allowed size.',
      {
        PartNumber: small.number,
        ProposedSize: small.size,
        MinSizeAllowed: limits.minPartSize,
      },
    );
  }
  const size = parts.reduce((sum, part) => sum + part.size, 0);
  const claimed = parseWholeNumber(request.headers.get('x-amz-mp-object-size'), 'x-amz-mp-object-size');
  if (claimed === undefined || claimed === size) return size;
  throw new ServiceError(
    'InvalidRequest',
    `x-amz-mp-object-size is ${claimed}, but the parts total ${size}.`,
  );
}

function checkClaimedChecksum(context: Context, { scheme }: UploadRecord, actual: Checksum): void {
  const { headers } = context.request;
  const type = headers.get('x-amz-checksum-type');
  if (scheme && type !== undefined && type !== scheme.type) throw badChecksum('checksum type');
  const sent = sentAlgorithm(context);
  // S3 neither checks nor stores a checksum that was not declared at Create, except its own default.
  if (!sent || (!scheme && sent !== actual.algorithm)) return;
  const value = headers.get(checksumHeaderName(sent));
  const withoutPartCount = actual.value.replace(/-\d+$/, '');
  if (sent !== actual.algorithm || (value !== actual.value && value !== withoutPartCount)) {
    throw badChecksum(sent);
  }
}

function multipartEtag(parts: Part[]): string {
  const hash = createHash('md5');
  for (const { etag } of parts) hash.update(etag.slice(1, -1), 'hex');
  return `"${hash.digest('hex')}-${parts.length}"`;
}

export async function completeMultipartUpload(context: Context): Promise<Reply> {
  const { request } = context;
  const listed = (await receiveXml(context, 'CompleteMultipartUpload')).children('Part');
  const upload = requireUpload(context);
  const { scheme: declared, id } = upload.record;
  const isRich = request.vendor?.richComplete ?? false;
  const attributes = isRich
    ? { ...upload.record.attributes, acl: requestedAcl(request) }
    : upload.record.attributes;
  if (declared || customerKeyMd5(request)) checkCustomerKey(request, attributes.encryption);
  const joinsAll = isRich && request.headers.get('x-amz-complete-all') === 'yes';
  const stored = [...upload.parts.values()].sort((left, right) => left.number - right.number);
  checkOrder(joinsAll ? stored.map((part) => part.number) : listed.map(listedNumber), upload.record);
  const parts = joinsAll ? stored : listed.map((element) => matchPart(context, upload, element));
  const size = checkedSize(context, parts);

  return context.storage.blobs.holding(extentsOf(parts), async () => {
    const scheme = declared ?? defaultScheme(context);
    const checksum = scheme && (await checksumOfParts(scheme, parts));
    if (checksum) checkClaimedChecksum(context, upload.record, checksum);
    // Of two Completes at once, only the first may win.
    requireUpload(context);
    const etag = multipartEtag(parts);
    const object = commitObject(context, { size, etag, checksum, attributes, multipart: true, parts }, id);
    const fields = {
      Location: `${context.protocol}://${request.headers.get('host')}${uriEncodePath(request.path)}`,
      Bucket: request.bucket,
      Key: request.key,
      ETag: etag,
      ...checksumFields(checksum),
    };
    return xmlReply('CompleteMultipartUploadResult', fields, {
      ...writtenHeaders(context, object),
      ...(request.vendor && { etag, ...checksumHeaders(checksum) }),
    });
  });
}
