import { ServiceError } from './errors';
import type { Request } from './http/request';
import { getObjectAcl } from './operations/acl';
import {
  createBucket,
  deleteBucket,
  getBucketLocation,
  getBucketVersioning,
  headBucket,
  listBuckets,
  putBucketVersioning,
} from './operations/buckets';
import { completeMultipartUpload } from './operations/complete';
import type { Operation } from './operations/context';
import { copyObject, uploadPartCopy } from './operations/copy';
import { deleteObject, deleteObjects } from './operations/delete';
import { getObject } from './operations/get-object';
import { listMultipartUploads, listObjectsV1, listObjectsV2, listParts } from './operations/list';
import { abortMultipartUpload, createMultipartUpload, uploadPart } from './operations/multipart';
import { putObject } from './operations/put-object';
import { deleteObjectTagging, getObjectTagging, putObjectTagging } from './operations/tagging';

export interface Route {
  operation: Operation;
  /** Takes over when the request names a copy source. */
  copy?: Operation;
  /** Needs no existing bucket, and may be signed for any region. */
  global?: boolean;
  /** Open to anonymous callers when the object is public. */
  publicRead?: boolean;
}

const ROUTES: Record<string, Route> = {
  'GET service': { operation: listBuckets, global: true },
  'PUT bucket': { operation: createBucket, global: true },
  'HEAD bucket': { operation: headBucket },
  'DELETE bucket': { operation: deleteBucket },
  'GET bucket': { operation: listObjectsV1 },
  'GET bucket?list-type': { operation: listObjectsV2 },
  'GET bucket?location': { operation: getBucketLocation, global: true },
  'GET bucket?uploads': { operation: listMultipartUploads },
  'GET bucket?versioning': { operation: getBucketVersioning },
  'PUT bucket?versioning': { operation: putBucketVersioning },
  'POST bucket?delete': { operation: deleteObjects },
  'GET object': { operation: getObject, publicRead: true },
  'HEAD object': { operation: getObject, publicRead: true },
  'PUT object': { operation: putObject, copy: copyObject },
  'DELETE object': { operation: deleteObject },
  'GET object?acl': { operation: getObjectAcl },
  'GET object?tagging': { operation: getObjectTagging },
  'PUT object?tagging': { operation: putObjectTagging },
  'DELETE object?tagging': { operation: deleteObjectTagging },
  'POST object?uploads': { operation: createMultipartUpload },
  'PUT object?uploadId': { operation: uploadPart, copy: uploadPartCopy },
  'GET object?uploadId': { operation: listParts },
  'POST object?uploadId': { operation: completeMultipartUpload },
  'DELETE object?uploadId': { operation: abortMultipartUpload },
};

// Those with no route are named too, or `PUT ?retention` would overwrite the object with its XML.
const SUBRESOURCES = new Set(
  `abac accelerate acl analytics attributes cors delete encryption intelligent-tiering inventory legal-hold
  lifecycle list-type location logging metadataConfiguration metadataTable metrics notification object-lock
  ownershipControls policy policyStatus publicAccessBlock renameObject replication requestPayment restore
  retention select session tagging torrent uploadId uploads versioning versions website`.split(/\s+/),
);

export function findRoute({ method, bucket, key, query, headers }: Request): Route {
  if (key && !bucket) throw new ServiceError('InvalidURI', 'The path names no bucket.');
  const target = key ? 'object' : bucket ? 'bucket' : 'service';
  const subresources = [...query.keys()].filter((name) => SUBRESOURCES.has(name));
  if (method === 'PUT' && query.has('partNumber') && !query.has('uploadId')) {
    throw new ServiceError('InvalidArgument', 'A part needs an uploadId.');
  }
  const name = [`${method} ${target}`, ...subresources].join('?');
  const route = ROUTES[name];
  if (!route) throw new ServiceError('NotImplemented', `This server does not implement ${name}.`);
  return route.copy && headers.has('x-amz-copy-source') ? { operation: route.copy } : route;
}
