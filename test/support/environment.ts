import { join } from 'node:path';

const OUTSIDE_SETTINGS =
  /^(AWS_.*|NODE_EXTRA_CA_CERTS|(HTTPS?|ALL|NO)_PROXY|npm_config_(https?_|no_?)?proxy)$/i;

/** Cuts this process, and those it starts, off from the developer's own accounts, proxies and checkpoints. */
export function isolateEnvironment(dir) {
  for (const name of Object.keys(process.env)) {
    if (OUTSIDE_SETTINGS.test(name)) delete process.env[name];
  }
  Object.assign(process.env, {
    AWS_EC2_METADATA_DISABLED: 'true',
    AWS_ACCESS_KEY_ID: 'dummy-key',
    AWS_SECRET_ACCESS_KEY: 'dummy-secret',
    AWS_CONFIG_FILE: join(dir, 'no-config'),
    AWS_SHARED_CREDENTIALS_FILE: join(dir, 'no-credentials'),
    AWS_SDK_JS_NODE_VERSION_SUPPORT_WARNING_DISABLED: 'true',
    XDG_STATE_HOME: join(dir, 'state'),
  });
}
