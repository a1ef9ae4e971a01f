import type { ServerResponse } from 'node:http';
import type { ServiceError } from '../errors';
import type { Blobs } from '../storage/blobs';
import type { Extent } from '../storage/records';
import { renderXml, type XmlFields } from './xml';

export type ReplyHeaders = Record<string, string | number | undefined>;

export interface Reply {
  /** Default: 200. */
  status?: number;
  headers?: ReplyHeaders;
  xml?: string;
  /** Stored bytes, already retained. Sending the reply releases them. */
  extents?: Extent[];
}

export function xmlReply(root: string, fields: XmlFields, headers: ReplyHeaders = {}): Reply {
  return { headers: { 'content-type': 'application/xml', ...headers }, xml: renderXml(root, fields) };
}

export function errorReply(error: ServiceError, requestId: string): Reply {
  const fields = { Code: error.code, Message: error.message, ...error.details, RequestId: requestId };
  return { ...xmlReply('Error', fields, error.headers), status: error.status };
}

/** Node drops the callback of a write to a closed connection, so `close` is watched too. */
function flush(outgoing: ServerResponse, chunk: Buffer): Promise<void> {
  return new Promise((resolve, reject) => {
    const { socket } = outgoing.req;
    const fail = (): void => reject(new Error('The client closed the connection.'));
    if (socket.destroyed) return fail();
    socket.once('close', fail);
    outgoing.write(chunk, (error) => {
      socket.off('close', fail);
      if (error) reject(error);
      else resolve();
    });
  });
}

export async function sendReply(outgoing: ServerResponse, reply: Reply, blobs: Blobs): Promise<void> {
  const { status = 200, headers = {}, xml, extents } = reply;
  try {
    outgoing.statusCode = status;
    for (const [name, value] of Object.entries(headers)) {
      if (value !== undefined) outgoing.setHeader(name, value);
    }
    if (extents) for await (const chunk of blobs.read(extents)) await flush(outgoing, chunk);
    outgoing.end(xml);
  } finally {
    if (extents) blobs.release(extents);
  }
}
