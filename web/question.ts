// What labs.predict puts in its output, as data.

export const KIND = "application/vnd.randviz.predict+json";

export interface Question {
  guesses: string[];
  truth: string | null;
}
