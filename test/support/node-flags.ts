/**
 * For the long-lived processes of a test run. Large buffers cause full collections: by default one for every few
 * parts, and each would drop compiled code that the next test needs.
 */
export const FEWER_COLLECTIONS = ['--initial-old-space-size=1024', '--no-flush-bytecode'];
