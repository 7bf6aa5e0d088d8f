// Finds the glossary's entries for the symbols and the words in a part of the page.

/** @typedef {{ names: string[], meaning: string }} Entry */
/** @typedef {[name: Node | string, meaning: string]} Meaning */

/** So that R⁻, $R^−$ and μ_min are each the same however they are written. @param {string} text */
const keyOf = (text) => text.normalize("NFKD").replace(/[_\s\p{Cf}]/gu, "");

export class Glossary {
  /** @type {Map<string, Entry>} */
  #symbols;
  /** @type {[RegExp, Entry][]} the longest first, so that “Radau points” is not taken for “Radau” */
  #words;

  /** @param {{ symbols: Entry[], words: Entry[] }} tables */
  constructor({ symbols, words }) {
    this.#symbols = new Map(symbols.flatMap((entry) => entry.names.map((name) => [keyOf(name), entry])));
    const named = words.flatMap((entry) => entry.names.map((name) => ({ name, entry })));
    named.sort((a, b) => b.name.length - a.name.length);
    this.#words = named.map(({ name, entry }) => [new RegExp(`(?<![\\p{L}-])${name}(?![\\p{L}-])`, "giu"), entry]);
  }

  /**
   * @param {Element[]} parts
   * @returns {Meaning[]}
   */
  meanings(parts) {
    /** @type {Map<Entry, Node | string>} */
    const found = new Map();
    for (const part of parts) {
      for (const [entry, name] of [...this.#wordsIn(part), ...this.#symbolsIn(part)]) if (!found.has(entry)) found.set(entry, name);
    }
    return [...found].map(([{ meaning }, name]) => [name, meaning]);
  }

  /**
   * @param {Element} part
   * @returns {[Entry, string][]}
   */
  #wordsIn(part) {
    let text = part.textContent ?? "";
    return this.#words.flatMap(([pattern, entry]) => {
      const [word] = text.match(pattern) ?? [];
      text = text.replace(pattern, " ");
      return word ? [/** @type {[Entry, string]} */ ([entry, word])] : [];
    });
  }

  /**
   * A symbol with its script is looked up whole, and else by its parts.
   * @param {Element} part
   * @returns {[Entry, Node][]}
   */
  #symbolsIn(part) {
    const entry = part.matches("mi, mo, msub, msup") && this.#symbols.get(keyOf(part.textContent ?? ""));
    return entry ? [[entry, part.cloneNode(true)]] : [...part.children].flatMap((child) => this.#symbolsIn(child));
  }
}
