import { ServiceError } from '../errors';
import { type Reply, xmlReply } from '../http/reply';
import { malformedXml } from '../http/xml';
import type { Pairs } from '../storage/records';
import { type Context, requestedObject, versionHeader } from './context';
import { receiveXml } from './payload';

const MAX_TAGS = 10;
const MAX_NAME_LENGTH = 128;
const MAX_VALUE_LENGTH = 256;

export function checkTags(tags: Pairs): Pairs {
  if (tags.length > MAX_TAGS)
    throw new ServiceError('InvalidTag', `An object takes at most ${MAX_TAGS} tags.`);
  if (new Map(tags).size < tags.length) throw new ServiceError('InvalidTag', 'Two tags have the same key.');
  if (
    tags.some(([name, value]) => !name || name.length > MAX_NAME_LENGTH || value.length > MAX_VALUE_LENGTH)
  ) {
    throw new ServiceError('InvalidTag', 'A tag key is empty, or a key or value is too long.');
  }
  return tags;
}

export function getObjectTagging(context: Context): Reply {
  const object = requestedObject(context);
  const tags = object.attributes.tags.map(([name, value]) => ({ Key: name, Value: value }));
  return xmlReply('Tagging', { TagSet: { Tag: tags } }, versionHeader(context, object));
}

function replaceTags(context: Context, tags: Pairs): Reply {
  const object = requestedObject(context);
  const { key, versionId } = object;
  context.storage.commit(context.request.bucket, { type: 'putTags', key, versionId, tags });
  return { headers: versionHeader(context, object) };
}

export async function putObjectTagging(context: Context): Promise<Reply> {
  const [tagSet] = (await receiveXml(context, 'Tagging')).children('TagSet');
  if (!tagSet) throw malformedXml();
  const tags: Pairs = tagSet
    .children('Tag')
    .map((tag) => [tag.requiredText('Key'), tag.requiredText('Value')]);
  return replaceTags(context, checkTags(tags));
}

export function deleteObjectTagging(context: Context): Reply {
  return { ...replaceTags(context, []), status: 204 };
}
