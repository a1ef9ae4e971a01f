import {
  AbortMultipartUploadCommand,
  CreateBucketCommand,
  DeleteObjectCommand,
  GetObjectCommand,
  ListMultipartUploadsCommand,
  S3Client,
} from '@aws-sdk/client-s3';
import { sha256 } from './measure.mjs';

process.env.AWS_EC2_METADATA_DISABLED = 'true';
process.env.AWS_SDK_JS_NODE_VERSION_SUPPORT_WARNING_DISABLED = 'true';

/** A bucket, seen through the AWS SDK so that no contender judges its own work. */
export async function createBucket({ endpoint, region, credentials }, Bucket) {
  const sdk = new S3Client({
    endpoint,
    region,
    credentials: { ...credentials },
    responseChecksumValidation: 'WHEN_REQUIRED',
  });
  await sdk.send(new CreateBucketCommand({ Bucket }));
  return {
    sha256: async (Key) => sha256((await sdk.send(new GetObjectCommand({ Bucket, Key }))).Body),
    /** Ceph holds everything in memory, the parts of a contender that was cut short too. */
    async remove(Key) {
      await sdk.send(new DeleteObjectCommand({ Bucket, Key }));
      const { Uploads = [] } = await sdk.send(new ListMultipartUploadsCommand({ Bucket }));
      for (const { Key, UploadId } of Uploads)
        await sdk.send(new AbortMultipartUploadCommand({ Bucket, Key, UploadId }));
    },
  };
}
