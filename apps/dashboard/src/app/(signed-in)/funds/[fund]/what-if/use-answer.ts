import type { Problem, WhatIf, WhatIfAnswer } from "@barwert/core";
import { useEffect, useState } from "react";
import { leadsToLogin } from "@/lib/lead-to-login.ts";

interface Reply {
  readonly whatIf: WhatIf;
  readonly answer?: WhatIfAnswer;
  readonly problems?: readonly Problem[];
}

async function ask(path: string, whatIf: WhatIf): Promise<Reply> {
  try {
    const query = new URLSearchParams(Object.entries(whatIf).map(([name, value]) => [name, String(value)]));
    const response = await fetch(`${path}&${query}`);
    const body = await response.json();
    if (leadsToLogin(body.problems)) return { whatIf };
    return response.ok ? { whatIf, answer: body } : { whatIf, problems: body.problems };
  } catch {
    return { whatIf };
  }
}

/** The latest reply, with the question that it answers. One question is under way at a time, so a drag queues none. */
export function useAnswer(path: string, whatIf: WhatIf, first: Reply): Reply {
  const [reply, setReply] = useState(first);
  const [isAsking, setAsking] = useState(false);
  useEffect(() => {
    if (isAsking || reply.whatIf === whatIf) return;
    setAsking(true);
    void ask(path, whatIf).then((next) => {
      setReply(next);
      setAsking(false);
    });
  }, [path, whatIf, reply, isAsking]);
  return reply;
}
