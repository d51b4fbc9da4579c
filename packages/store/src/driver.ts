import { createRequire } from "node:module";
import { resolve } from "node:path";
import { refuse } from "@barwert/core";
import type Database from "better-sqlite3";
import { finding } from "#problems";

// The driver is a native addon that an installation may lack. So it is loaded only once something is to be stored.
const load = createRequire(import.meta.url);
let driver: typeof Database | undefined;

/** npm leaves an optional package out when it fails to compile. */
export function refuseNotInstalled(): never {
  return refuse(finding("database-driver-missing.not-installed"));
}

function driverManifest(): string {
  try {
    return load.resolve("better-sqlite3/package.json");
  } catch {
    return refuseNotInstalled();
  }
}

function loadDriver(): typeof Database {
  const project = resolve(driverManifest(), "../../..");
  try {
    const Driver: typeof Database = load("better-sqlite3");
    // The compiled part is loaded with the first connection.
    new Driver(":memory:").close();
    return Driver;
  } catch {
    return refuse(finding("database-driver-missing.not-built", { version: process.version, project }));
  }
}

/** Refuses, saying how to build it, where the addon is missing. */
export function requireDriver(): typeof Database {
  driver ??= loadDriver();
  return driver;
}
