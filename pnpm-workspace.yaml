packages:
  - packages/*
  - examples/*
  # It is a workspace of its own, and its Next.js is large. Only the release check installs it.
  - "!examples/workspace"
  # It installs from the tarballs, as an outsider's package would.
  - "!examples/zookeeper"
  - tools/*

verifyDepsBeforeRun: install

# Nothing compiles or downloads during install; esbuild's binary comes in its platform package.
ignoredBuiltDependencies:
  - esbuild
