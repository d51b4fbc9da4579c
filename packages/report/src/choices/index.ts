// What a command needs to read its options. Through the package's index, it would load the catalogues at every start.

export { reportFormatOf } from "../files/format.ts";
export { LANGUAGES, type Language } from "../words/language.ts";
