packages:
  - apps/*
  - packages/*

overrides:
  confstack: file:../../tarballs/confstack.tgz

ignoredBuiltDependencies:
  - sharp
