import { createRequire } from "node:module";
import { resolve } from "node:path";
import { refuse } from "@barwert/core";
import type Database from "better-sqlite3";

// The driver is a native addon that an installation may lack. So it is loaded only once something is to be stored.
const load = createRequire(import.meta.url);
let driver: typeof Database | undefined;

const TOOLS = "Install Python 3, make and a C++ compiler (on Debian: apt-get install python3 make g++).";

function refuseDriver(cause: string, step: string): never {
  return refuse({
    code: "database-driver-missing",
    message: `this command needs the SQLite addon better-sqlite3, which ${cause}`,
    remedy: `${TOOLS} Then ${step}. Commands that store nothing, such as value, work without it.`,
  });
}

/** npm leaves an optional package out when it fails to compile. */
export function refuseNotInstalled(): never {
  return refuseDriver("is not installed", "install Barwert again with npm install --include=optional");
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
    return refuseDriver(
      `is not built for Node ${process.version} on this machine`,
      `run npm rebuild better-sqlite3 --ignore-scripts=false in ${project}`,
    );
  }
}

/** Refuses, saying how to build it, where the addon is missing. */
export function requireDriver(): typeof Database {
  driver ??= loadDriver();
  return driver;
}
