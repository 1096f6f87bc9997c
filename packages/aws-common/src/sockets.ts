import type { ClientRequest } from "node:http";

/** The part of an SDK command that is used here, so that neither SDK is needed for the other's sake. */
export interface AwsCommand {
  readonly middlewareStack: {
    // biome-ignore lint/suspicious/noExplicitAny: the SDK's overloads differ for each command
    add(middleware: any, options: any): void;
  };
}

interface HandlerArguments {
  readonly request?: { readonly headers?: Record<string, string> };
}

// The SDK gives each call an id of its own.
const CALL_ID = "amz-sdk-invocation-id";
const REQUEST_STARTED = "http.client.request.start";

/**
 * Keeps this one command from holding the process. The client and its sockets are the user's, so its options cannot
 * be changed: the request is picked out by its id, and Node references the socket again for its next user.
 */
export function letProcessExit(command: AwsCommand): void {
  const middleware = (next: (args: HandlerArguments) => Promise<unknown>) => async (args: HandlerArguments) => {
    const id = args.request?.headers?.[CALL_ID];
    const { subscribe, unsubscribe } = process.getBuiltinModule("node:diagnostics_channel");
    const onStart = (message: unknown) => {
      const { request } = message as { request: ClientRequest };
      if (!id || request.getHeader(CALL_ID) !== id) return;
      if (request.socket) request.socket.unref();
      else request.once("socket", (socket) => socket.unref());
    };
    subscribe(REQUEST_STARTED, onStart);
    try {
      return await next(args);
    } finally {
      unsubscribe(REQUEST_STARTED, onStart);
    }
  };
  command.middlewareStack.add(middleware, { step: "deserialize" });
}
