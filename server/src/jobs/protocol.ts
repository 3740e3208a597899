import type { Calls } from "./worker/calls";

export type CallName = keyof Calls;
export type Argument<Name extends CallName> = Parameters<Calls[Name]>[0];
export type Value<Name extends CallName> = ReturnType<Calls[Name]>;

/** `forget` drops what the calls have kept, and has no reply. */
export type Request = { readonly name: CallName; readonly argument: unknown } | "forget";
