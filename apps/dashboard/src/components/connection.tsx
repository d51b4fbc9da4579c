"use client";

import { useEffect, useState } from "react";
import { useSpeaker } from "./language.tsx";

const RETRY_MS = 1000;
/** What a reverse proxy answers while the server behind it is down. */
const GATEWAY_FAULTS = [502, 503, 504];

/**
 * When Next fails to fetch a page, it has the browser load it, and the browser shows its error screen. So those fetches
 * wait for the server instead. Next's own `useOffline` would not do: it misses a proxy's 502, and sends a form twice.
 */
function patient(plain: typeof fetch, onWaiting: (isWaiting: boolean) => void): typeof fetch {
  return async (input, init) => {
    const isOfPage = (init?.method ?? "GET") === "GET" && new Headers(init?.headers).has("rsc");
    if (!isOfPage) return plain(input, init);
    try {
      for (;;) {
        try {
          const response = await plain(input, init);
          // The server may stop halfway through an answer.
          await response.clone().arrayBuffer();
          if (!GATEWAY_FAULTS.includes(response.status)) return response;
        } catch (error) {
          if (init?.signal?.aborted) throw error;
        }
        onWaiting(true);
        await new Promise((resolve) => setTimeout(resolve, RETRY_MS));
      }
    } finally {
      onWaiting(false);
    }
  };
}

/** Keeps an open page through a restart of the server, and says so meanwhile. */
export function Connection() {
  const t = useSpeaker();
  const [isWaiting, setWaiting] = useState(false);
  useEffect(() => {
    const plain = window.fetch;
    window.fetch = patient(plain, setWaiting);
    return () => {
      window.fetch = plain;
    };
  }, []);
  return (
    isWaiting && (
      <p className="note warn connection" role="status">
        {t("reconnecting")}
      </p>
    )
  );
}
