function decoded(body: string, headers: string): Buffer {
  if (/^content-transfer-encoding: *base64/im.test(headers)) return Buffer.from(body, "base64");
  if (!/^content-transfer-encoding: *quoted-printable/im.test(headers)) return Buffer.from(body, "latin1");
  const byteOf = (_: string, hex?: string) => (hex === undefined ? "" : String.fromCharCode(Number.parseInt(hex, 16)));
  return Buffer.from(body.replace(/=(?:\r?\n|([\dA-F]{2}))/gi, byteOf), "latin1");
}

/** The web pages of an MHTML file (RFC 2557), without its pictures and style sheets. */
export function pagesOfArchive(bytes: Buffer): Buffer[] {
  const text = bytes.toString("latin1");
  const boundary = /boundary=(?:"([^"]+)"|([^\s;]+))/i.exec(text.slice(0, 4096))?.slice(1).find(Boolean);
  const parts = boundary === undefined ? [text] : text.split(`\n--${boundary}`).slice(1);
  if (boundary !== undefined && !parts.at(-1)?.startsWith("--")) throw new Error("the archive has no end");
  return parts.flatMap((part) => {
    const end = part.search(/\n\r?\n/);
    const headers = part.slice(0, Math.max(0, end));
    return /^content-type: *text\/html/im.test(headers) ? [decoded(part.slice(end), headers)] : [];
  });
}
