import { ServiceError } from '../errors';
import { type Reply, xmlReply } from '../http/reply';
import { malformedXml } from '../http/xml';
import { type DeleteMarker, NULL_VERSION } from '../storage/records';
import { sentAlgorithm } from './checksums';
import { type Context, nextVersionId, requireBucket, storedTime } from './context';
import { receiveXml } from './payload';

const MAX_KEYS = 1000;

/** Gives the version id of the delete marker that was added or removed, if any. */
function deleteKey(context: Context, key: string, versionId: string | undefined): string | undefined {
  const bucket = requireBucket(context);
  const { name, versioning } = bucket.record;
  if (versioning && versionId === undefined) {
    const modified = storedTime(context);
    const version: DeleteMarker = { key, versionId: nextVersionId(bucket), modified, deleteMarker: true };
    context.storage.commit(name, { type: 'putVersion', version });
    return version.versionId;
  }
  const version = bucket.version(key, versionId ?? NULL_VERSION);
  if (version) context.storage.commit(name, { type: 'deleteVersion', key, versionId: version.versionId });
  return version?.deleteMarker ? version.versionId : undefined;
}

export function deleteObject(context: Context): Reply {
  const versionId = context.request.query.get('versionId');
  if (versionId !== undefined && !/^[\w.-]+$/.test(versionId)) {
    throw new ServiceError('InvalidArgument', 'Invalid version id specified.');
  }
  const markerId = deleteKey(context, context.request.key, versionId);
  return {
    status: 204,
    headers: { 'x-amz-version-id': markerId ?? versionId, 'x-amz-delete-marker': markerId && 'true' },
  };
}

export async function deleteObjects(context: Context): Promise<Reply> {
  if (
    context.checksums === 'enforce' &&
    !context.request.headers.has('content-md5') &&
    !sentAlgorithm(context)
  ) {
    throw new ServiceError('InvalidRequest', 'Missing required header: Content-MD5 or x-amz-checksum-*.');
  }
  const document = await receiveXml(context, 'Delete');
  const targets = document
    .children('Object')
    .map((object) => ({ Key: object.requiredText('Key'), VersionId: object.text('VersionId') || undefined }));
  if (targets.length === 0 || targets.length > MAX_KEYS || targets.some(({ Key }) => !Key)) {
    throw malformedXml();
  }
  const quiet = document.text('Quiet')?.trim() === 'true';
  const deleted = targets.map((target) => {
    const markerId = deleteKey(context, target.Key, target.VersionId);
    return { ...target, DeleteMarker: markerId && true, DeleteMarkerVersionId: markerId };
  });
  return xmlReply('DeleteResult', { Deleted: quiet ? [] : deleted });
}
