import type { S3Client } from '@aws-sdk/client-s3';
import type { CredentialSource, NetworkOptions } from '@partway/wire';
import type { StoreLimits } from 'partway';
import type { S3Provider } from './providers';

/** What is left out comes from the usual `AWS_*` variables and files. */
export interface S3Options extends NetworkOptions {
  /**
   * Your own client. Its endpoint, region, credentials, HTTP handler and middleware are used, and it is
   * never changed. Only `provider` and `limits` can be given beside it. Default: none.
   */
  client?: Pick<S3Client, 'config' | 'middlewareStack'>;
  /** Default: AWS. */
  endpoint?: string | URL;
  /** Default: `us-east-1`, or what the endpoint's name says. A bucket's own region is followed. */
  region?: string;
  /** Default: the AWS SDK's chain of variables, files and roles. */
  credentials?: CredentialSource;
  /** A profile in the AWS config and credentials files. Default: `AWS_PROFILE`, or else `default`. */
  profile?: string;
  /** Send unsigned requests, for public buckets. Default: false. */
  anonymous?: boolean;
  /** Put the bucket in the path. Default: only for an IP address or a host name without dots. */
  forcePathStyle?: boolean;
  /** Whose limits and quirks apply. Default: recognised from the endpoint, else `generic`. */
  provider?: S3Provider;
  /** Corrections to the provider's limits, for a store that is set up differently. Default: none. */
  limits?: Partial<StoreLimits>;
}
