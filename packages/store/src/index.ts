export type {
  AuditEntry,
  Fund as FundRow,
  MemberFile as MemberFileRow,
  Run as RunRow,
} from "../generated/client.ts";
export { restoreBackup } from "./backup.ts";
export { hashOf, type NewMemberFile } from "./bulk.ts";
export { shippedMigrations } from "./migrations.ts";
export { isDuplicate } from "./sqlite.ts";
export { type Database, type Queries, Store } from "./store.ts";
