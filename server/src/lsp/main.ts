// One script is the server in Node and in a browser, so that the extension holds the synthesis code once.
// Each branch loads its platform's modules only when it is taken.
if ("importScripts" in globalThis) void import("./browser/main");
else void import("./node/main");
