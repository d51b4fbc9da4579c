import { PrismaLibSql } from "@prisma/adapter-libsql";

/**
 * libsql leaves a statement that met a lock unfinished until it is garbage-collected. Until then its connection commits
 * no later write, and keeps the lock from everyone else. So a connection on which a statement failed is not used again.
 */
export class Adapter extends PrismaLibSql {
  override createClient(...config: Parameters<PrismaLibSql["createClient"]>): ReturnType<PrismaLibSql["createClient"]> {
    const client = super.createClient(...config);
    const execute = client.execute.bind(client);
    client.execute = async (statement: Parameters<typeof execute>[0]) => {
      try {
        return await execute(statement);
      } catch (error) {
        await client.reconnect();
        throw error;
      }
    };
    return client;
  }
}
