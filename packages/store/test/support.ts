import { scratch } from "../../formats/test/scratch.ts";
import { Store } from "../src/index.ts";

export const refusal = (code) => ({ problems: [{ code }] });

export async function using(data, work, migrations?) {
  const store = await Store.open(data, migrations);
  try {
    return await work(store);
  } finally {
    await store.close();
  }
}

/** A folder with one fund, and a row that belongs to it. */
export async function filled() {
  const { file } = scratch();
  const documents = { create: { hash: "h", content: "c" } };
  await using(file("data"), ({ db }) =>
    db.fund.create({ data: { id: "a", name: "A", settings: "", idKey: "", documents } }),
  );
  return { file, data: file("data") };
}
