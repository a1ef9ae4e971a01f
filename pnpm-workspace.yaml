packages:
  - packages/*
  - test
  - bench
# Nothing we depend on needs an install script: native code arrives prebuilt.
ignoredBuiltDependencies:
  - esbuild
