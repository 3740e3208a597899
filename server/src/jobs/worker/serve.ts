import { asJobError, crashed, JobError, outOfMemory } from "../job-error";
import type { Request } from "../protocol";
import type { Reply } from "../reply";
import { Calls } from "./calls";

/** A worker's whole life: returns the handler for its messages. */
export function serveRequests(post: (reply: Reply) => void): (request: Request) => void {
  let calls = new Calls(post);
  return (request) => {
    if (request === "forget") {
      calls = new Calls(post);
      return;
    }
    try {
      post({ kind: "value", value: calls[request.name](request.argument as never) });
    } catch (thrown) {
      const { kind, message } = orCrash(asJobError(thrown));
      post({ kind: "error", errorKind: kind, message });
    }
  };
}

function orCrash(thrown: unknown): JobError {
  if (thrown instanceof JobError) return thrown;
  const isAllocation =
    thrown instanceof RangeError && /allocation failed|invalid string length|maximum size/i.test(thrown.message);
  return isAllocation ? outOfMemory() : crashed(String(thrown));
}
