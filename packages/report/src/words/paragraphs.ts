/** A paragraph must fit a page or a cell, so a long one is broken after a sentence, or else a word. */
export function paragraphsOf(text: string): string[] {
  return text.match(/\S(?:.{0,999}$|.{0,998}[.!?](?= )|.{0,999}(?= )|.{0,999})/gmu) ?? [];
}
