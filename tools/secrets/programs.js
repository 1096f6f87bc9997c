/** The folder that holds vault, sops, age-keygen and kube-apiserver. Without it, the tests that need them are skipped. */
export const PROGRAMS = process.env.CONFSTACK_TEST_SECRETS_PROGRAMS;
