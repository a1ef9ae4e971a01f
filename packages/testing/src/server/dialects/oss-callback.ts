import { ServiceError } from '../errors';
import type { Reply } from '../http/reply';
import type { Request } from '../http/request';
import { renderXml } from '../http/xml';

const TIMEOUT = 5000;

function decodeJson(header: string | undefined): Record<string, string> | undefined {
  try {
    return header === undefined ? undefined : JSON.parse(Buffer.from(header, 'base64').toString());
  } catch {
    throw new ServiceError('InvalidArgument', 'The callback is not JSON in base64.');
  }
}

/** Reads a request's callback, and returns the function that makes it once the object is stored. */
export function prepareCallback({
  headers,
  bucket,
  key,
}: Request): ((reply: Reply) => Promise<Reply>) | undefined {
  const callback = decodeJson(headers.get('x-oss-callback'));
  const variables = decodeJson(headers.get('x-oss-callback-var'));
  if (!callback) return undefined;
  const {
    callbackUrl = '',
    callbackBody = '',
    callbackBodyType = 'application/x-www-form-urlencoded',
  } = callback;

  return async (reply) => {
    const values: Record<string, string> = {
      ...variables,
      bucket,
      object: key,
      etag: String(reply.headers?.etag).replaceAll('"', ''),
    };
    const encode = callbackBodyType === 'application/json' ? JSON.stringify : encodeURIComponent;
    const body = callbackBody.replace(/\$\{([^}]*)\}/g, (_whole, name: string) => encode(values[name] ?? ''));
    // A test double calls nobody but this machine.
    for (const url of callbackUrl
      .split(';')
      .filter((each) => /^http:\/\/(127\.0\.0\.1|localhost)(:\d+)?(\/|$)/.test(each))) {
      try {
        const answer = await fetch(url, {
          method: 'POST',
          body,
          headers: { 'content-type': callbackBodyType },
          redirect: 'error',
          signal: AbortSignal.timeout(TIMEOUT),
        });
        const text = await answer.text();
        JSON.parse(text);
        if (answer.status === 200)
          return { headers: { ...reply.headers, 'content-type': 'application/json' }, xml: text };
      } catch {
        // The next URL gets its turn.
      }
    }
    return {
      status: 203,
      headers: reply.headers,
      xml: renderXml('Error', { Code: 'CallbackFailed', Message: 'No callback URL answered 200 with JSON.' }),
    };
  };
}
