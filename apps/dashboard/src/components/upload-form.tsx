"use client";

import type { Problem } from "@barwert/core";
import { useState } from "react";
import { finding } from "#problems";
import type { Outcome } from "@/actions/attempt.ts";
import { fundPath, withQuery } from "@/lib/routes.ts";
import { Form, type FormProps } from "./form.tsx";
import { useSpeaker } from "./language.tsx";
import { Progress } from "./progress.tsx";

type Answer = { draft: string; problems?: undefined } | { problems: readonly Problem[] };

const LOST: Answer = {
  problems: [finding("upload-failed")],
};

/** The browser streams the file from disk. Unlike fetch, this tells how far it has come. */
function send(url: string, file: File, onSent: (bytes: number) => void): Promise<Answer> {
  return new Promise((resolve) => {
    const request = new XMLHttpRequest();
    request.open("POST", url);
    request.responseType = "json";
    request.upload.onprogress = ({ loaded }) => onSent(loaded);
    request.onloadend = () => resolve(request.response ?? LOST);
    request.send(file);
  });
}

/** Sends its files one by one into a draft, and then the form, with that draft's id in place of the files. */
export function UploadForm({
  fundId,
  formats,
  isSingle,
  action,
  children,
  ...form
}: FormProps & { fundId: string; formats: string; isSingle?: boolean }) {
  const t = useSpeaker();
  const [share, setShare] = useState<number>();
  const [names, setNames] = useState("");

  async function uploadAndAct(fields: FormData): Promise<Outcome> {
    const files = fields.getAll("files") as File[];
    const total = files.reduce((bytes, { size }) => bytes + size, 0);
    let [sent, draft] = [0, undefined as string | undefined];
    for (const file of files) {
      const answer = await send(fundPath(fundId, `/drafts${withQuery({ name: file.name, draft })}`), file, (bytes) =>
        setShare((sent + bytes) / total),
      );
      setShare(undefined);
      if (answer.problems) return answer;
      [sent, draft] = [sent + file.size, answer.draft];
    }
    fields.delete("files");
    fields.set("draft", draft ?? "");
    return action(fields);
  }

  return (
    <Form {...form} action={uploadAndAct} hidden={{ fund: fundId }}>
      <label className="drop">
        <input
          type="file"
          name="files"
          required
          multiple={!isSingle}
          onChange={({ target }) => setNames(Array.from(target.files ?? [], ({ name }) => name).join(", "))}
        />
        <b>{names || t("dropFiles")}</b>
        <small>{formats}</small>
      </label>
      {children}
      {share !== undefined && <Progress label={t("uploading")} share={share} />}
    </Form>
  );
}
