// With a name, writes the migration that the Prisma schema now needs. With --check, fails if it needs one.
// It uses Prisma's schema engine as WebAssembly, since the native one would have to be downloaded.
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { PrismaBetterSqlite3 } from "@prisma/adapter-better-sqlite3";
import { bindMigrationAwareSqlAdapterFactory } from "@prisma/driver-adapter-utils";
import * as bindings from "@prisma/schema-engine-wasm/schema_engine_bg";
import Database from "better-sqlite3";

const store = fileURLToPath(new URL("../packages/store", import.meta.url));
const [name, schemaFile = join(store, "prisma/schema.prisma")] = process.argv.slice(2);
const migrations = readdirSync(join(store, "migrations")).sort();

async function loadEngine() {
  const entry = createRequire(import.meta.url).resolve("@prisma/schema-engine-wasm");
  const module = new WebAssembly.Module(readFileSync(entry.replace(/\.js$/, "_bg.wasm")));
  const { exports } = new WebAssembly.Instance(module, { "./schema_engine_bg.js": bindings });
  bindings.__wbg_set_wasm(exports);
  exports.__wbindgen_start();
  return bindings.SchemaEngine;
}

/** The migrations are applied to a real database, because the engine's own diff from migrations is silently wrong. */
async function missingSql(file) {
  const database = new Database(file);
  for (const migration of migrations) database.exec(readFileSync(join(store, "migrations", migration), "utf8"));
  database.close();

  const schema = { path: "schema.prisma", content: readFileSync(schemaFile, "utf8") };
  const adapter = bindMigrationAwareSqlAdapterFactory(new PrismaBetterSqlite3({ url: file }));
  const engine = await (await loadEngine()).new({ datamodels: [[schema.path, schema.content]] }, () => {}, adapter);
  const difference = await engine.diff({
    from: { tag: "schemaDatasource", files: [schema], configDir: "." },
    to: { tag: "schemaDatamodel", files: [schema] },
    filters: { externalTables: [], externalEnums: [] },
    script: true,
    exitCode: true,
  });
  return difference.exitCode === 0 ? undefined : difference.stdout;
}

if (!/^(--check|[a-z][a-z-]*)$/.test(name ?? "")) {
  console.error("Usage: npm run migration -- NAME, or --check");
  process.exit(2);
}
const scratch = mkdtempSync(join(tmpdir(), "barwert-migration-"));
const sql = await missingSql(join(scratch, "migrated.db")).finally(() =>
  rmSync(scratch, { recursive: true, force: true }),
);
if (sql === undefined) {
  console.log("The migrations and the schema agree.");
} else if (name === "--check") {
  console.error(`The schema has drifted from the migrations. Run npm run migration -- NAME, to add:\n\n${sql}`);
  process.exitCode = 1;
} else {
  const path = join(store, "migrations", `${String(migrations.length + 1).padStart(4, "0")}-${name}.sql`);
  writeFileSync(path, sql);
  console.log(`Wrote ${path}`);
}
