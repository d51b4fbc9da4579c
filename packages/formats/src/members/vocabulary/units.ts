/** Amounts in thousands or millions. Not after a figure, as in "412 MCHF", and not as a postcode. */
export const THOUSANDS = new RegExp(
  [
    /(?<![\d'’.] ?)\b([tkm]chf|tfr|tsd|tausend|thousands|migliaia|milliers)\b/,
    /\b(in|en) (mio|million\w*|milioni)\b/,
    /\b(chf|fr\.?) ?(['’]000|000s)\b/,
    /\b(in|en) ((chf|fr\.?) )?1['’ .,]?000(?![\d'’]| (?!chf|fr)\p{L})/u,
  ]
    .map(({ source }) => source)
    .join("|"),
  "iu",
);
