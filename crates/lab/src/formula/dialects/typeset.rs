//! Mathematics as a word processor, a web page or a PDF sets it.

use super::is_digit;
use crate::formula::Doubt;

#[rustfmt::skip]
pub(super) const SYMBOLS: &[(&str, &str)] = &[
    ("π", "\\pi\\"), ("⌊", " floor("), ("⌋", ")"), ("⌈", " ceil("), ("⌉", ")"), ("≤", "<="),
    ("⩽", "<="), ("≥", ">="), ("⩾", ">="), ("≠", "!="), ("∧", " and "), ("∨", " or "), ("·", "*"),
    ("〖", "("), ("〗", ")"),
];

/// Lower-case text, with the usual character for each look-alike, and nothing raised.
pub(super) fn plain(text: &str, doubt: &mut Doubt) -> Result<String, String> {
    check_exponential(text, doubt)?;
    check_power_of_ten(text, doubt)?;
    let text: String = text.replace('…', "...").chars().filter_map(letter).collect();
    let text = lower_powers(&text.to_ascii_lowercase())?;
    Ok(with_fractions(with_decimal_points(text, doubt)))
}

/// Copying from a PDF drops the raising of an exponent, and leaves a typeset minus against it.
fn check_exponential(text: &str, doubt: &mut Doubt) -> Result<(), String> {
    for (at, _) in text.match_indices('e') {
        let (before, after) = (&text[..at], &text[at + 1..]);
        let exponent = (after.strip_prefix('−'))
            .or(after.strip_prefix(" −").filter(|rest| !rest.starts_with(' ')));
        let Some(exponent) = exponent else { continue };
        if !before.ends_with(is_digit) {
            return Err("“e−…” has two readings: write e^(-…) or e - ….".into());
        }
        // 2e−20x² starts with a number, unless it was 2e^(−20x²).
        if exponent.trim_start_matches(is_digit).starts_with(['x', '𝑥']) {
            doubt.raise("If an exponent follows the e, write e^(-…).");
        }
    }
    Ok(())
}

/// In the same way 2×10⁻³ becomes 2×10−3, and 2×10³ becomes 2×103.
fn check_power_of_ten(text: &str, doubt: &mut Doubt) -> Result<(), String> {
    for (at, _) in text.match_indices("10") {
        let (before, after) = (&text[..at], &text[at + 2..]);
        let scales = |signs: &[char]| {
            before.trim_end().strip_suffix(signs).is_some_and(|m| m.trim_end().ends_with(is_digit))
        };
        let is_scaling = scales(&['×', '·', '⋅']);
        let digits = after.trim_start().strip_prefix(['−', '–', '-']);
        let is_negative = digits.is_some_and(|digits| digits.starts_with(is_digit));
        if is_scaling && is_negative {
            return Err("“10−…” has two readings: write 10^(-…) or 10 - ….".into());
        }
        let is_alone = !before.ends_with(|c: char| is_digit(c) || c == '.');
        let is_typeset = is_alone && after.starts_with('−');
        let is_positive = matches!(after.as_bytes(), [b'1'..=b'9'] | [b'1'..=b'9', b' ', ..]);
        if is_negative && (is_typeset || scales(&['*']) && !after.starts_with(' '))
            || is_scaling && is_positive
        {
            doubt.raise("If an exponent follows the 10, write 10^(…).");
        }
    }
    Ok(())
}

/// The usual character for one that only looks different; none for an invisible one.
fn letter(c: char) -> Option<char> {
    let shifted = |first: char, to: u8| char::from(to + (c as u32 - first as u32) as u8);
    Some(match c {
        '\u{ad}' | '\u{200b}'..='\u{200f}' | '\u{2060}'..='\u{2063}' | '\u{feff}' => return None,
        '‐'..='—' | '−' => '-',
        '×' | '∗' => '*',
        '⋅' | '∙' | '•' => '·',
        '÷' | '∕' | '⁄' => '/',
        'ˆ' => '^',
        '∣' => '|',
        '𝜋' | '𝛑' | '𝝅' => 'π',
        'ℯ' | 'ⅇ' => 'e',
        'ℎ' => 'h',
        '𝑎'..='𝑧' => shifted('𝑎', b'a'),
        '！'..='～' => shifted('！', b'!'),
        '\n' | '\r' | '\u{2028}' => '\n',
        _ if c.is_whitespace() => ' ',
        _ => c,
    })
}

/// x⁻² becomes x^{-2}. Unicode has no raised point or stroke, so between two raised characters an
/// ordinary one counts as raised.
fn lower_powers(text: &str) -> Result<String, String> {
    let lowered = |c: char| {
        let place = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁽⁾ˣʰᵖ".chars().position(|raised| raised == c)?;
        "0123456789+-()xhp".chars().nth(place)
    };
    let characters: Vec<char> = text.chars().collect();
    let runs: Vec<_> =
        characters.chunk_by(|&a, &b| lowered(a).is_some() == lowered(b).is_some()).collect();
    let mut result = String::new();
    for (i, run) in runs.iter().enumerate() {
        let Some(power) = run.iter().map(|&c| lowered(c)).collect::<Option<String>>() else {
            result.extend(*run);
            continue;
        };
        let joint = match if i < 2 { &[] } else { runs[i - 1] } {
            ['·' | '.' | ',' | '˙' | 'ᐧ' | '⸱'] if power.starts_with(is_digit) => '.',
            ['/' | 'ᐟ' | '⸍'] => '/',
            between if i >= 2 && between.iter().all(|c| " ·*".contains(*c)) => {
                return Err("A raised part has no base: write the power as x^(…).".into());
            }
            _ => {
                result += &format!("^{{{power}}}");
                continue;
            }
        };
        // The exponent goes on, in place of its closing brace and the joint.
        result.truncate(result.rfind('}').unwrap_or(0));
        result += &format!("{joint}{power}}}");
    }
    Ok(result)
}

/// British print raises the decimal point, as in 0·5. Nobody multiplies by writing that, but 2·5
/// may be either.
fn with_decimal_points(mut text: String, doubt: &mut Doubt) -> String {
    let dots: Vec<usize> = text.match_indices('·').map(|dot| dot.0).collect();
    for at in dots.into_iter().rev() {
        let (before, after) = (&text[..at], &text[at + '·'.len_utf8()..]);
        let head = before.trim_end_matches(is_digit);
        let tail = after.trim_start_matches(is_digit);
        let (whole, fraction) = (&before[head.len()..], &after[..after.len() - tail.len()]);
        let is_apart = head.ends_with(['.', '^']) || tail.starts_with(['.', '^']);
        if whole.is_empty() || fraction.is_empty() || is_apart {
            continue;
        }
        if whole == "0" {
            text.replace_range(at..at + '·'.len_utf8(), ".");
        } else {
            doubt.raise(format!("If the dot is a decimal point, write {whole}.{fraction}."));
        }
    }
    text
}

fn with_fractions(mut text: String) -> String {
    for (sign, fraction, decimals) in
        [('½', "(1/2)", ".5"), ('¼', "(1/4)", ".25"), ('¾', "(3/4)", ".75")]
    {
        while let Some(at) = text.find(sign) {
            // A mixed number may have a space, as in 1 ½.
            let whole = text[..at].trim_end();
            let (start, spelling) =
                if whole.ends_with(is_digit) && (whole.len() == at || is_whole_number(whole)) {
                    (whole.len(), decimals)
                } else {
                    (at, fraction)
                };
            text.replace_range(start..at + sign.len_utf8(), spelling);
        }
    }
    text
}

/// Whether the digits at the end of `text` are neither decimals nor an exponent.
fn is_whole_number(text: &str) -> bool {
    !text.trim_end_matches(is_digit).ends_with(['.', '^'])
}
