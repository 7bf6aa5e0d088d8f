// A sender's caption, with the LaTeX that one sentence needs between its dollar signs. A lesson gets all
// of LaTeX from its compiler, which is too large to fetch for a caption.

import { formula } from "./markup.js";

const GREEK = "alpha α beta β gamma γ delta δ epsilon ε varepsilon ε zeta ζ eta η theta θ kappa κ lambda λ mu μ nu ν xi ξ pi π rho ρ sigma σ tau τ phi ϕ varphi φ chi χ psi ψ omega ω Gamma Γ Delta Δ Theta Θ Lambda Λ Pi Π Sigma Σ Phi Φ Omega Ω";
const SIGNS = "le ≤ leq ≤ ge ≥ geq ≥ ne ≠ neq ≠ ll ≪ gg ≫ approx ≈ sim ∼ propto ∝ to → rightarrow → in ∈ pm ± times × cdot · dots … ldots … infty ∞ partial ∂ int ∫ sum Σ langle ⟨ rangle ⟩ | ‖";
const SYMBOLS = new Map([...`${GREEK} ${SIGNS}`.matchAll(/(\S+) (\S+)/g)].map(([, name, sign]) => [`\\${name}`, sign]));
/** Commands that only choose a size or a space. A dot after one stands for no bracket at all. */
const IGNORED = /^\\((left|right)\.?|big|Big|quad|[,;! ])$/;
const FUNCTIONS = /^\\(sin|cos|tan|exp|log|ln|min|max)$/;
const TOKEN = new RegExp(
  [
    /\\(?:text|mathrm)\{[^}]*\}/, // upright words
    /\\(?:left|right)\.|\\[a-zA-Z]+|\\./, // a command
    /(?<![_^]\s*|\\t?frac\s*\d?|\\sqrt\s*)\d+(?:\.\d+)?/, // a number, but h^2p and \frac12 take one digit at a time
    /\S/,
  ].map(({ source }) => source).join("|"),
  "gu",
);

/**
 * As in Markdown, a formula neither starts nor ends with a space, so “$5 or $6” is text.
 * @param {string} text
 * @returns {(Node | string)[]}
 */
export function typesetLatex(text) {
  return text.split(/(?<!\\)\$\$?([^\s$](?:[^$]*[^\s$\\])?)\$\$?(?!\d)/).map((part, i) => {
    if (i % 2 === 0) return part.replaceAll("\\$", "$");
    const tokens = tokensOf(part);
    return canTypeset(tokens) ? formula(tokens, tokens.join(" ")) : `$${part}$`;
  });
}

/** @param {string} latex */
function tokensOf(latex) {
  const found = latex.match(TOKEN) ?? [];
  return found.filter((token) => !IGNORED.test(token)).map((token) => {
    if (FUNCTIONS.test(token)) return token.slice(1);
    if (token.startsWith("\\") && token.endsWith("}")) return token.slice(token.indexOf("{") + 1, -1);
    return SYMBOLS.get(token) ?? { "-": "−", "'": "′", "\\tfrac": "\\frac" }[token] ?? token;
  });
}

/**
 * Whether every command is known and every brace is matched. A root with an index is not known.
 * @param {string[]} tokens
 */
function canTypeset(tokens) {
  let depth = 0;
  for (const [i, token] of tokens.entries()) {
    depth += Number(token === "{") - Number(token === "}");
    const isKnown = !token.startsWith("\\") || token === "\\frac" || (token === "\\sqrt" && tokens[i + 1] !== "[");
    if (depth < 0 || !isKnown) return false;
  }
  return depth === 0;
}
