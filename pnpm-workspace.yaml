packages:
  - packages/*
  - examples/*
  - tools/*

verifyDepsBeforeRun: install

# Nothing compiles or downloads during install; esbuild's binary comes in its platform package.
ignoredBuiltDependencies:
  - esbuild
