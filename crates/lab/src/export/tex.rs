//! Words and mathematics as LaTeX in ASCII, which needs no package.

/// The characters beyond ASCII that the lab's own markup has, as mathematics.
#[rustfmt::skip]
const SYMBOLS: &[(char, &str)] = &[
    ('ε', r"\varepsilon "), ('ξ', r"\xi "), ('θ', r"\theta "), ('μ', r"\mu "), ('π', r"\pi "),
    ('ω', r"\omega "), ('Δ', r"\Delta "), ('Σ', r"\sum "), ('−', "-"), ('′', "'"), ('×', r"\times "),
    ('⟦', r"[\![ "), ('⟧', r"]\!]"), ('⁻', "{}^-"), ('⁰', "{}^0"), ('¹', "{}^1"), ('²', "{}^2"),
    ('³', "{}^3"), ('⁴', "{}^4"), ('⁵', "{}^5"), ('⁶', "{}^6"), ('⁷', "{}^7"), ('⁸', "{}^8"), ('⁹', "{}^9"),
];

fn symbol(c: char) -> Option<&'static str> {
    SYMBOLS.iter().find(|symbol| symbol.0 == c).map(|symbol| symbol.1)
}

/// The lab's own words, with mathematics between dollar signs.
pub(super) fn markup(markup: &str) -> String {
    let mathematics = |part: &str| {
        let letters = part.chars().map(|c| symbol(c).map_or(c.into(), String::from));
        format!("${}$", String::from_iter(letters).replace("{min}", r"{\min}"))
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
        '<' | '>' | '|' | '*' | '[' => format!("${{{c}}}$"),
        _ if c.is_ascii_graphic() || c == ' ' => c.to_string(),
        _ => symbol(c).map_or(format!("(U+{:04X})", u32::from(c)), |symbol| format!("${symbol}$")),
    };
    text.chars().map(escaped).collect()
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
