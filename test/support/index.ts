export { MiB, randomBytes, sha256, writeRandomFile } from './data.js';
export { setup, tempDir } from './fixture.js';
export { startForwardProxy } from './forward-proxy.js';
export { repositoryRoot, runCli, runNode } from './processes.js';
export { eachServer, servers, takesLongScenarios } from './servers.js';
export { listenUntilTestEnds } from './sockets.js';
export { selfSignedCertificate, startTlsFront } from './tls.js';
