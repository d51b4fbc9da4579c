// `value` has a bundle of its own, so that it starts no slower as other commands are added.
const bundle = process.argv[2] === "value" ? "value.js" : "commands.js";

await import(new URL(bundle, import.meta.url).href);
