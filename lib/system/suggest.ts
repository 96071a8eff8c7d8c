import { distance } from "fastest-levenshtein";

function ranked(word: string, candidates: Iterable<string>): { name: string; edits: number }[] {
  const wanted = word.slice(0, 200).toLowerCase();
  return [...new Set(candidates)]
    .map((name) => ({ name, edits: distance(wanted, name.slice(0, 200).toLowerCase()) }))
    .sort((a, b) => a.edits - b.edits);
}

/** The candidate of which `word` is probably a misspelling. */
export function findIntendedWord(word: string, candidates: Iterable<string>): string | undefined {
  const [best] = ranked(word, candidates);
  const allowed = word.length < 4 ? 1 : Math.max(2, Math.floor(word.length / 3));
  return best && best.edits <= allowed ? best.name : undefined;
}

/** "Did you mean …? " if `word` looks like a misspelling, and otherwise nothing. */
export function didYouMean(word: string, candidates: Iterable<string>): string {
  const best = findIntendedWord(word, candidates);
  return best === undefined ? "" : `Did you mean ${JSON.stringify(best)}? `;
}

/** The few candidates most like `word`: those that contain it, then the closest in spelling. */
export function nearest(word: string, candidates: Iterable<string>): string[] {
  const names = ranked(word, candidates).map(({ name }) => name);
  const containing = names.filter((name) => name.toLowerCase().includes(word.toLowerCase()));
  return [...new Set([...containing, ...names])].slice(0, 3);
}
