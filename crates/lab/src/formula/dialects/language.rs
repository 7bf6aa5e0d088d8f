//! Tells which programming language a formula is plainly written in, for they disagree about the remainder
//! of a negative number.

/// A language, as far as it bears on `%` and `mod`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(in crate::formula) enum Language {
    /// The lab's own, in which both take the sign of the divisor.
    Plain,
    /// Both take the sign of the divisor.
    Python,
    /// The text has `**`, `MOD` or `x(i)`, as Fortran has, but so have others. It is read as Python.
    PythonOrFortran,
    /// `mod` takes the sign of the divisor, and `%` starts a comment.
    Matlab,
    /// In Julia, C and JavaScript `%` takes the sign of the dividend.
    JuliaOrC,
    /// The text has `?`, `&&`, `||`, `//` or `return …;`, as C has, but a plain formula may too. It is read as C.
    PlainOrC,
    /// `mod` takes the sign of the dividend.
    Fortran,
}

/// What only one language writes. Letter case counts: `math.` is Python's, and `Math.` JavaScript's.
#[rustfmt::skip]
const MARKS: &[(Language, &[&str])] = &[
    (Language::Python, &["np.", "jnp.", "numpy.", "math.", "sp.", "sympy.", "torch.", "ufl.", "lambda ", "def "]),
    (Language::Matlab, &["@("]),
    (Language::JuliaOrC, &[
        "->", "@.", "ifelse", "=>", "===", "Math.", "M_PI", "std::", "const ", "let ", "var ", "auto ", "fabs(",
        "fabsf(", "sinf(", "cosf(", "expf(", "sqrtf(", "powf(",
    ]),
];

/// The same for Fortran, in lower case.
#[rustfmt::skip]
const FORTRAN: &[&str] = &[
    ".and.", ".or.", ".not.", ".lt.", ".le.", ".gt.", ".ge.", ".eq.", ".ne.", "_dp", "_wp", "_sp", "_rk",
    "_real64", "_real32", "merge(", "modulo(", "dble(", "dsin(", "dcos(", "dtan(", "dexp(", "dlog(", "alog(",
    "dsqrt(", "dabs(", "dtanh(", "datan(", "dmin1(", "dmax1(", "dmod(", "amod(",
];

impl Language {
    /// The language of a text as it was typed. Its comments have no say.
    pub(in crate::formula) fn of(text: &str) -> Self {
        let code = |line| {
            ["#", "//", "; %", "; !"]
                .iter()
                .fold(line, |code: &str, sign| code.split_once(sign).map_or(code, |parts| parts.0))
        };
        let code = Vec::from_iter(text.lines().map(code)).join("\n");
        let has = |code: &str, mark: &str| {
            let is_word = mark.starts_with(char::is_alphabetic);
            code.match_indices(mark)
                .any(|(at, _)| !(is_word && code[..at].ends_with(char::is_alphabetic)))
        };
        let marked = MARKS.iter().find(|(_, marks)| marks.iter().any(|mark| has(&code, mark)));
        let lower = code.to_ascii_lowercase();
        let has_any = |is_mark: fn(&[u8]) -> bool| {
            (0..lower.len()).any(|at| is_mark(&lower.as_bytes()[at..]))
        };
        match marked {
            Some((language, _)) => *language,
            None if FORTRAN.iter().any(|mark| has(&lower, mark)) || has_any(is_fortran_number) => {
                Self::Fortran
            }
            None if has_any(is_julia_or_c)
                || ["double ", "float "].iter().any(|it| is_declared(&lower, it)) =>
            {
                Self::JuliaOrC
            }
            None if ["?", "&&", "||"].iter().any(|it| lower.contains(it))
                || text.contains("//")
                || lower.trim().starts_with("return") && lower.trim().ends_with(';') =>
            {
                Self::PlainOrC
            }
            None if ["**", "MOD(", "x(i)", "x(j)"].iter().any(|it| code.contains(it)) => {
                Self::PythonOrFortran
            }
            None => Self::Plain,
        }
    }
}

/// Whether code starts with the end of `1d0`, `1.d-3` or `1.0_8`.
fn is_fortran_number(code: &[u8]) -> bool {
    matches!(
        code,
        [b'0'..=b'9' | b'.', b'd', b'0'..=b'9' | b'+' | b'-', ..]
            | [b'.', b'0'..=b'9', b'_', b'4' | b'8', ..]
    )
}

/// Whether code starts with the end of `0.5f` or `1f0`, or with an operation on each entry of an array.
/// In `2.*x` the point may be the number's own.
fn is_julia_or_c(code: &[u8]) -> bool {
    match code {
        [b'0'..=b'9' | b'.', b'f', rest @ ..] => !rest.first().is_some_and(u8::is_ascii_alphabetic),
        [b'a'..=b'z' | b')' | b' ', b'.', sign, ..] => b"+-*/^%(<>".contains(sign),
        _ => false,
    }
}

/// Whether code declares a name of this C type. In `double (x>0)` the word is a function.
fn is_declared(code: &str, kind: &str) -> bool {
    code.trim_start().strip_prefix(kind).is_some_and(|rest| rest.starts_with(char::is_alphabetic))
}
