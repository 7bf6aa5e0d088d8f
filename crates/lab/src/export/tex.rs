//! Words and mathematics as LaTeX in ASCII, which needs no package.

/// The characters beyond ASCII that LaTeX sets as mathematics.
#[rustfmt::skip]
const SYMBOLS: &[(char, &str)] = &[
    ('α', r"\alpha "), ('β', r"\beta "), ('γ', r"\gamma "), ('δ', r"\delta "), ('ε', r"\varepsilon "),
    ('ζ', r"\zeta "), ('η', r"\eta "), ('θ', r"\theta "), ('ι', r"\iota "), ('κ', r"\kappa "),
    ('λ', r"\lambda "), ('μ', r"\mu "), ('ν', r"\nu "), ('ξ', r"\xi "), ('π', r"\pi "), ('ρ', r"\rho "),
    ('σ', r"\sigma "), ('τ', r"\tau "), ('υ', r"\upsilon "), ('φ', r"\varphi "), ('χ', r"\chi "),
    ('ψ', r"\psi "), ('ω', r"\omega "), ('Γ', r"\Gamma "), ('Δ', r"\Delta "), ('Θ', r"\Theta "),
    ('Λ', r"\Lambda "), ('Ξ', r"\Xi "), ('Π', r"\Pi "), ('Σ', r"\sum "), ('Φ', r"\Phi "), ('Ψ', r"\Psi "),
    ('Ω', r"\Omega "), ('Û', r"\hat U"),
    ('−', "-"), ('′', "{}'"), ('×', r"\times "), ('·', r"\cdot "), ('∗', r"\ast "), ('±', r"\pm "),
    ('≤', r"\le "), ('≥', r"\ge "), ('≠', r"\ne "), ('√', r"\surd "), ('∂', r"\partial "), ('∞', r"\infty "),
    ('∫', r"\int "), ('∬', r"\int\!\!\int "), ('⟨', r"\langle "), ('⟩', r"\rangle "), ('⟦', r"[\![ "),
    ('⟧', r"]\!]"), ('†', r"\dagger "), ('‡', r"\ddagger "), ('…', r"\ldots "), ('＄', r"\$"), ('₀', "{}_0"),
    ('⁻', "{}^-"), ('⁰', "{}^0"), ('¹', "{}^1"), ('²', "{}^2"), ('³', "{}^3"), ('⁴', "{}^4"), ('⁵', "{}^5"),
    ('⁶', "{}^6"), ('⁷', "{}^7"), ('⁸', "{}^8"), ('⁹', "{}^9"),
];

/// A longer text loses its middle, since TeX has a greatest width. The file's link has all of a formula.
const MAX_CHARACTERS: usize = 200;

fn symbol(c: char) -> Option<&'static str> {
    SYMBOLS.iter().find(|symbol| symbol.0 == c).map(|symbol| symbol.1)
}

/// The lab's own words, with mathematics between dollar signs.
pub(super) fn markup(markup: &str) -> String {
    let letter = |c: char| match symbol(c) {
        Some(symbol) => symbol.into(),
        None if c.is_ascii() => c.to_string(),
        None => format!(r"\mbox{{{}}}", text(&c.to_string())),
    };
    let mathematics = |part: &str| {
        let letters = String::from_iter(part.chars().map(letter));
        format!("${}$", letters.replace("{min}", r"{\min}").replace(" d", r"\,d"))
    };
    let parts = markup.split('$').enumerate();
    parts.map(|(i, part)| if i % 2 == 1 { mathematics(part) } else { text(part) }).collect()
}

/// Text that stays text. A character that LaTeX has no plain way to set is named by its code.
pub(super) fn text(text: &str) -> String {
    let escaped = |c: char| match c {
        '&' | '%' | '$' | '#' | '_' | '{' | '}' => format!(r"\{c}"),
        '\\' => r"\textbackslash{}".into(),
        '^' => r"\textasciicircum{}".into(),
        '~' => r"\textasciitilde{}".into(),
        '’' => "'".into(),
        'é' => r"\'e".into(),
        '<' | '>' | '|' | '*' | '[' => format!("${{{c}}}$"),
        _ if c.is_ascii_graphic() || c == ' ' => c.to_string(),
        _ => symbol(c).map_or(format!("(U+{:04X})", u32::from(c)), |symbol| format!("${symbol}$")),
    };
    // Two minus signs of a formula would be set as one dash.
    String::from_iter(shortened(text).into_iter().map(escaped)).replace("--", "-{}-{}")
}

/// About how many points wide a column has to be for this text.
pub(super) fn width(text: &str) -> usize {
    let of = |c: char| if c.is_ascii_graphic() || c == ' ' || symbol(c).is_some() { 7 } else { 52 };
    12 + shortened(text).into_iter().map(of).sum::<usize>()
}

fn shortened(text: &str) -> Vec<char> {
    let mut characters = Vec::from_iter(text.chars());
    if characters.len() > MAX_CHARACTERS {
        characters.splice(MAX_CHARACTERS / 2..characters.len() - MAX_CHARACTERS / 2, ['…']);
    }
    characters
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn text_stays_text() {
        assert_eq!(text(r"\x{^}_%&<"), r"\textbackslash{}x\{\textasciicircum{}\}\_\%\&${<}$");
    }

    #[test]
    fn greek_letters_become_commands() {
        assert_eq!(
            markup("Error $ε = U − u$, 5% of ξ"),
            r"Error $\varepsilon  = U - u$, 5\% of $\xi $"
        );
    }
}
