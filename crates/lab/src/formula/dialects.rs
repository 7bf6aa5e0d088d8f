//! Respells what is pasted from NumPy, MATLAB, Mathematica, JavaScript, LaTeX or a PDF.

/// Applied in order, to lower-case text.
#[rustfmt::skip]
const SPELLINGS: &[(&str, &str)] = &[
    // Libraries
    ("math.sqrt2", "sqrt(2)"), ("math.sqrt1_2", "sqrt(0.5)"), ("math.ln2", "ln(2)"),
    ("math.ln10", "ln(10)"), ("math.log2e", "log2(e)"), ("math.log10e", "log10(e)"),
    ("numpy.", ""), ("jnp.", ""), ("np.", ""), ("math.", ""), ("sympy.", ""), ("sp.", ""),
    ("torch.", ""), ("std::", ""), ("m_pi", "pi"),
    // Operators of programming languages
    (".*", "*"), ("./", "/"), (".^", "^"), ("**", "^"), ("*^", "e"), ("===", "=="), ("!==", "!="),
    ("~=", "!="), ("&&", "&"), ("\\[pi]", "π"),
    // LaTeX
    ("$", ""), ("\\(", ""), ("\\)", ""), ("\\[", ""), ("\\]", ""), ("\\left", ""), ("\\right", ""),
    ("\\bigg", "\\big"), ("\\bigl", ""), ("\\bigr", ""), ("\\big", ""), ("\\displaystyle", ""),
    ("\\,", " "), ("\\;", " "), ("\\:", " "), ("\\!", ""), ("\\ ", " "), ("\\quad", " "),
    ("\\{", "{"), ("\\}", "}"), ("\\cdot", "*"), ("\\times", "*"), ("\\div", "/"),
    ("\\dfrac", "\\frac"), ("\\tfrac", "\\frac"), ("\\bmod", " mod "),
    ("\\lvert", " abs("), ("\\rvert", ")"), ("\\vert", "|"), ("\\lfloor", "⌊"), ("\\rfloor", "⌋"),
    ("\\leq", "<="), ("\\geq", ">="), ("\\le", "<="), ("\\ge", ">="), ("\\neq", "!="),
    ("\\lt", "<"), ("\\gt", ">"), ("{,}", "."),
    // Typeset mathematics
    ("π", " pi "), ("√", " sqrt "), ("⌊", " floor("), ("⌋", ")"), ("≤", "<="), ("≥", ">="),
    ("≠", "!="),
];

/// What names the formula before giving it, with its spaces removed.
const HEADS: &[&str] = &["lambdax:", "@(x)", "x=>", "(x)=>", "x->"];

/// The formula in lower-case ASCII, as far as it has an ASCII spelling.
pub(super) fn plain(text: &str) -> String {
    let mut text =
        lower_powers(&text.chars().filter_map(letter).collect::<String>().to_ascii_lowercase());
    text.truncate(text.find('#').or(text.find("//")).unwrap_or(text.len()));
    // In LaTeX a tilde is a space; elsewhere it means "not".
    if text.contains('\\') {
        text = text.replace('~', " ");
    }
    for (from, to) in SPELLINGS {
        text = text.replace(from, to);
    }
    for (sign, fraction, decimals) in
        [('½', "(1/2)", ".5"), ('¼', "(1/4)", ".25"), ('¾', "(3/4)", ".75")]
    {
        while let Some(at) = text.find(sign) {
            let is_mixed = text[..at].ends_with(|c: char| c.is_ascii_digit());
            text.replace_range(
                at..at + sign.len_utf8(),
                if is_mixed { decimals } else { fraction },
            );
        }
    }
    text = with_or(&braced(&braced(&text, "\\frac", 2), "\\sqrt", 1));
    for font in ["\\mathrm{", "\\operatorname{", "\\text{", "\\mathit{"] {
        while let Some((before, (name, after))) =
            text.split_once(font).and_then(|(before, rest)| Some((before, rest.split_once('}')?)))
        {
            text = format!("{before} {name} {after}");
        }
    }
    without_head(text.trim().trim_end_matches([';', ',', '.', ' '])).to_owned()
}

/// Puts braces around the one-token arguments of a LaTeX command, as in `\frac12` and `\sqrt\pi`.
fn braced(text: &str, command: &str, arguments: usize) -> String {
    let mut parts = text.split(command);
    let mut result = parts.next().unwrap_or_default().to_owned();
    for mut rest in parts {
        result += command;
        for _ in 0..arguments {
            rest = rest.trim_start();
            let length = match rest.as_bytes() {
                [b'\\', b'p', b'i', ..] => 3,
                [first, ..] if first.is_ascii_alphanumeric() => 1,
                _ => break,
            };
            result += &format!("{{{}}}", &rest[..length]);
            rest = &rest[length..];
        }
        result += rest;
    }
    result
}

/// Between two comparisons, `||` and a bar that stands alone mean "or", and not |x|.
fn with_or(text: &str) -> String {
    let mut text = text.to_owned();
    for bars in ["||", " | "] {
        let compares = |side: &str| side.contains(['<', '>', '=']);
        while let Some((at, _)) = (text.match_indices(bars))
            .find(|&(at, _)| compares(&text[..at]) && compares(&text[at..]))
        {
            text.replace_range(at..at + bars.len(), " or ");
        }
    }
    text
}

/// The usual character for one that only looks different; none for an invisible one.
fn letter(c: char) -> Option<char> {
    let shifted = |first: char, to: u8| char::from(to + (c as u32 - first as u32) as u8);
    Some(match c {
        '\u{ad}' | '\u{200b}'..='\u{200f}' | '\u{2060}'..='\u{2063}' | '\u{feff}' => return None,
        '‐'..='—' | '−' => '-',
        '×' | '·' | '⋅' | '∙' | '∗' | '•' => '*',
        '÷' | '∕' | '⁄' => '/',
        'ˆ' => '^',
        '∣' => '|',
        '𝜋' | '𝛑' | '𝝅' => 'π',
        'ℯ' | 'ⅇ' => 'e',
        'ℎ' => 'h',
        '𝑎'..='𝑧' => shifted('𝑎', b'a'),
        '！'..='～' => shifted('！', b'!'),
        _ if c.is_whitespace() => ' ',
        _ => c,
    })
}

/// x⁻² becomes x^{-2}.
fn lower_powers(text: &str) -> String {
    let lowered = |c: char| {
        let place = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁽⁾ˣ".chars().position(|raised| raised == c)?;
        "0123456789+-()x".chars().nth(place)
    };
    let characters: Vec<char> = text.chars().collect();
    let runs = characters.chunk_by(|&a, &b| lowered(a).is_some() == lowered(b).is_some());
    runs.map(|run| match run.iter().map(|&c| lowered(c)).collect::<Option<String>>() {
        Some(power) => format!("^{{{power}}}"),
        None => run.iter().collect(),
    })
    .collect()
}

/// Drops `u0(x) =`, `lambda x:` and their like.
fn without_head(text: &str) -> &str {
    let is_name = |head: &str| {
        let is_part = |c: char| {
            c.is_ascii_alphanumeric()
                || matches!(c, 'Α'..='ω' | '₀'..='₉')
                || " _,()[]{}:".contains(c)
        };
        head.starts_with(['u', 'f', 'g', 'y']) && head.len() < 14 && head.chars().all(is_part)
    };
    let text = ["const ", "let ", "var ", "return "]
        .iter()
        .find_map(|word| text.strip_prefix(word))
        .unwrap_or(text);
    let body = match text.split_once('=') {
        Some((head, body)) if is_name(head) && !body.starts_with(['=', '>']) => body,
        _ => text,
    };
    let mut ends = body.char_indices().map(|(i, _)| i).take(16);
    let end = ends.find(|&end| HEADS.contains(&body[..end].replace(' ', "").as_str()));
    &body[end.unwrap_or(0)..]
}
