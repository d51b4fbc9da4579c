import { type FundCaller, refuseUnknown } from "./access.ts";
import type { Draft } from "./drafts.ts";

export function draftOf({ drafts, fund, user }: FundCaller, id: string): Draft {
  return drafts.find(id, fund.id, user.id) ?? refuseUnknown();
}

/** The draft is dropped, whatever comes of `work`. */
export async function useUpDraft<T>(caller: FundCaller, id: string, work: (draft: Draft) => Promise<T>): Promise<T> {
  const draft = draftOf(caller, id);
  try {
    return await work(draft);
  } finally {
    caller.drafts.drop(draft);
  }
}

/** For a file that is sent and taken in with one request. */
export function withReceived<T>(
  caller: FundCaller,
  name: string,
  body: AsyncIterable<Uint8Array>,
  work: (draft: Draft) => Promise<T>,
): Promise<T> {
  const { drafts, fund, user } = caller;
  return useUpDraft(caller, drafts.create(fund.id, user.id).id, async (draft) => {
    await drafts.receive(draft, name, body);
    return work(draft);
  });
}
