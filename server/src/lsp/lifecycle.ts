// LSP's rules on what may come before `initialize` and after `shutdown`, which the library leaves to the server.
import { ErrorCodes, ExitNotification, InitializeRequest, Message, ResponseError } from "vscode-languageserver";
import { ShutdownRequest, type Connection, type MessageStrategy } from "vscode-languageserver";

/** A strategy cannot answer, so it hands an untimely request on under this name. */
const UNTIMELY = "$/untimely";

const OBJECTIONS = {
  new: [ErrorCodes.ServerNotInitialized, "The server has not been initialized."],
  serving: [ErrorCodes.InvalidRequest, "The server has been initialized already."],
  "shut down": [ErrorCodes.InvalidRequest, "The server has been shut down."],
} as const;

/** Makes a connection that refuses an untimely request, and drops an untimely notification. */
export function withLifecycle(create: (options: { messageStrategy: MessageStrategy }) => Connection): Connection {
  let stage: keyof typeof OBJECTIONS = "new";
  const handleMessage: MessageStrategy["handleMessage"] = (message, next) => {
    if (Message.isNotification(message))
      return stage === "serving" || message.method === ExitNotification.method ? next(message) : undefined;
    if (!Message.isRequest(message)) return next(message);
    const isTimely = stage === (message.method === InitializeRequest.method ? "new" : "serving");
    if (!isTimely) return next({ jsonrpc: message.jsonrpc, id: message.id, method: UNTIMELY } as Message);
    stage = message.method === ShutdownRequest.method ? "shut down" : "serving";
    return next(message);
  };
  const connection = create({ messageStrategy: { handleMessage } });
  connection.onRequest(UNTIMELY, () => new ResponseError(OBJECTIONS[stage][0], OBJECTIONS[stage][1]));
  return connection;
}
