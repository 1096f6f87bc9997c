packages:
  - packages/*
  - examples/*
  # Next.js is large, and only the release check needs it.
  - "!examples/next"
  - tools/*

verifyDepsBeforeRun: install

# Nothing compiles or downloads during install; esbuild's binary comes in its platform package.
ignoredBuiltDependencies:
  - esbuild
