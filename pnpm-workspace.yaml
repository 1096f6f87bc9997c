packages:
  - packages/*
  - examples/*
  # Next.js is large, and only the release check needs it.
  - "!examples/next"
  # It installs from the tarballs, as an outsider's package would.
  - "!examples/zookeeper"
  - tools/*

verifyDepsBeforeRun: install

# Nothing compiles or downloads during install; esbuild's binary comes in its platform package.
ignoredBuiltDependencies:
  - esbuild
