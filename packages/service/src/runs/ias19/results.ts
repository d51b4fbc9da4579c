import { decodeIas19Part } from "@barwert/batch";
import type { ValuedMembers } from "@barwert/core";
import type { Store } from "@barwert/store";
import { checkedParts, findMemberFile, loadMembers } from "../../funds/member-files.ts";
import { doneIas19Run, inputsOfIas19 } from "./stored.ts";

/** Its parts, checked against their hashes, and how one of them is read: with its own results, or with others for its members. */
export async function loadIas19Results(store: Store, id: number) {
  const run = await doneIas19Run(store, id);
  const inputs = await inputsOfIas19(store, run);
  const { parts } = await loadMembers(store, await findMemberFile(store, run.fundId, run.memberFileId));
  const results = checkedParts(await store.bulk.readParts("results", id), run.resultsHash, "results");
  const decode = (index: number, ofResults: readonly Uint8Array[] = results): ValuedMembers =>
    decodeIas19Part(inputs, parts[index], ofResults[index]);
  return { members: parts, decode };
}
