import type { Problem } from "@barwert/core";
import { useEffect, useState } from "react";
import { leadsToLogin } from "./lead-to-login.ts";
import { queryOfNumbers } from "./routes.ts";

/** With neither an answer nor problems, the server could not be reached. */
export interface Reply<Question, Answer> {
  readonly question: Question;
  readonly answer?: Answer;
  readonly problems?: readonly Problem[];
}

async function ask<Question extends object, Answer>(
  path: string,
  question: Question,
): Promise<Reply<Question, Answer>> {
  try {
    const response = await fetch(`${path}&${queryOfNumbers(question)}`);
    const body = await response.json();
    if (leadsToLogin(body.problems)) return { question };
    return response.ok ? { question, answer: body } : { question, problems: body.problems };
  } catch {
    return { question };
  }
}

/** The latest reply, with the question that it answers. One question is under way at a time, so a drag queues none. */
export function useAnswer<Question extends object, Answer>(
  path: string,
  question: Question,
  first: Reply<Question, Answer>,
): Reply<Question, Answer> {
  const [reply, setReply] = useState(first);
  const [isAsking, setAsking] = useState(false);
  useEffect(() => {
    if (isAsking || isAnswered(reply, question)) return;
    setAsking(true);
    void ask<Question, Answer>(path, question).then((next) => {
      setReply(next);
      setAsking(false);
    });
  }, [path, question, reply, isAsking]);
  return reply;
}

export function isAnswered<Question extends object>(reply: Reply<Question, unknown>, question: Question): boolean {
  return queryOfNumbers(reply.question) === queryOfNumbers(question);
}
