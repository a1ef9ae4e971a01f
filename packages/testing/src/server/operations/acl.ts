import { ServiceError } from '../errors';
import { type Reply, xmlReply } from '../http/reply';
import type { Request } from '../http/request';
import type { XmlFields } from '../http/xml';
import type { StoredObject } from '../storage/records';
import { type Context, OWNER, requestedObject, versionHeader } from './context';

/** What each canned ACL grants besides the owner's full control. */
const GROUP_GRANTS = new Map<string, [group: string, permission: string][]>([
  ['private', []],
  ['aws-exec-read', []],
  ['bucket-owner-read', []],
  ['bucket-owner-full-control', []],
  ['authenticated-read', [['AuthenticatedUsers', 'READ']]],
  ['public-read', [['AllUsers', 'READ']]],
  [
    'public-read-write',
    [
      ['AllUsers', 'READ'],
      ['AllUsers', 'WRITE'],
    ],
  ],
]);

export function requestedAcl({ headers }: Request): string {
  const acl = headers.get('x-amz-acl') || 'private';
  if (!GROUP_GRANTS.has(acl)) throw new ServiceError('InvalidArgument', `${acl} is not a canned ACL.`);
  return acl;
}

export function isPublic(object: StoredObject | undefined): boolean {
  return object?.attributes.acl.startsWith('public-read') ?? false;
}

function grant(type: string, grantee: XmlFields, permission: string): XmlFields {
  return {
    Grantee: { '@xmlns:xsi': 'http://www.w3.org/2001/XMLSchema-instance', '@xsi:type': type, ...grantee },
    Permission: permission,
  };
}

export function getObjectAcl(context: Context): Reply {
  const object = requestedObject(context);
  const groups = (GROUP_GRANTS.get(object.attributes.acl) ?? []).map(([group, permission]) =>
    grant('Group', { URI: `http://acs.amazonaws.com/groups/global/${group}` }, permission),
  );
  const grants = [grant('CanonicalUser', OWNER, 'FULL_CONTROL'), ...groups];
  return xmlReply(
    'AccessControlPolicy',
    { Owner: OWNER, AccessControlList: { Grant: grants } },
    versionHeader(context, object),
  );
}
