import type { SSMClient } from "@aws-sdk/client-ssm";
import { callAws, importAwsSdk } from "@confstack/aws-common";
import type { ReadContext } from "@confstack/remote";

export interface Parameter {
  readonly type: string | undefined;
  readonly value: string;
}

// The most that AWS gives at once.
const PAGE_SIZE = 10;
// An account holds at most 100,000 parameters a region. Tokens that never end would never meet a timeout.
const MAX_PAGES = 20_000;

/** Every parameter at any depth below the path, by name. A page that fails is asked for again by itself. */
export async function listParameters(
  client: SSMClient,
  path: string,
  { request }: ReadContext,
  source: string,
): Promise<Map<string, Parameter>> {
  const sdk = await importAwsSdk(import("@aws-sdk/client-ssm"), "@aws-sdk/client-ssm", source);

  async function readPage(NextToken: string | undefined, abortSignal: AbortSignal) {
    const input = { Path: path, Recursive: true, WithDecryption: true, MaxResults: PAGE_SIZE, NextToken };
    const page = await callAws(new sdk.GetParametersByPathCommand(input), (command) =>
      client.send(command, { abortSignal }),
    );
    // The SDK takes any empty answer for a success, and a proxy's must not read as "every parameter was deleted".
    if (!page.Parameters && !page.NextToken) throw new Error("the answer is not from Parameter Store");
    return page;
  }

  const parameters = new Map<string, Parameter>();
  const tokens = new Set<string>();
  for (let token: string | undefined; ; ) {
    const page = await request((signal) => readPage(token, signal));
    for (const { Name, Type, Value } of page.Parameters ?? []) {
      if (Name === undefined || Value === undefined)
        throw new Error("the answer has a parameter with no name or value");
      parameters.set(Name, { type: Type, value: Value });
    }
    // Only the token tells the end: a short or empty page can have more behind it.
    token = page.NextToken;
    if (!token) return parameters;
    if (tokens.has(token) || tokens.add(token).size > MAX_PAGES) throw new Error("its pages do not come to an end");
  }
}
