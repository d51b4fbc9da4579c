import { ZxcvbnFactory } from "@zxcvbn-ts/core";
import { adjacencyGraphs, dictionary } from "@zxcvbn-ts/language-common";

/** What someone would try first at a Swiss pension fund, and zxcvbn's list lacks. */
const LOCAL_WORDS = `barwert passwort kennwort motdepasse administrator willkommen bienvenue benvenuto pensionskasse
  vorsorge stiftung caisse prevoyance cassa pensione previdenza schweiz suisse svizzera switzerland zuerich zürich
  fruehling frühling sommer herbst winter printemps automne hiver primavera estate autunno inverno`.split(/\s+/);

/** How many tries it would take someone who knows `ownWords` of the user. */
export function guessesFor(password: string, ownWords: string[]): number {
  const lists = { passwords: dictionary["passwords-common"], local: LOCAL_WORDS };
  return new ZxcvbnFactory({ dictionary: lists, graphs: adjacencyGraphs }).check(password, ownWords).guesses;
}
