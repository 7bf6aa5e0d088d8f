//! Numbers, with the exponents and suffixes of Fortran, Julia and C.

use super::{Gap, Lexer};
use crate::formula::two_readings;
use crate::text::quoted;

/// Fortran's kinds, as in 1.0_dp.
const KINDS: &[&str] = &["_dp", "_wp", "_sp", "_rk", "_real64", "_real32", "_8", "_4"];

fn is_digit(c: char) -> bool {
    c.is_ascii_digit()
}

impl Lexer<'_> {
    /// Takes a number, and gives it as a keyboard has it.
    pub(super) fn number(&mut self, takes_comma: bool, gap: Gap) -> Result<String, String> {
        let mantissa = self.mantissa(takes_comma)?;
        self.check_base(&mantissa, gap)?;
        let exponent = self.exponent(&mantissa)?;
        if exponent.is_empty() {
            self.check_parted_exponent(&mantissa)?;
        }
        // C's 0.5f is a number, but 0.5f(x) is not.
        let ends_value = |rest: &str| {
            rest.trim_start().chars().next().is_none_or(|c| "+-*/<>=,?:)]".contains(c))
        };
        let is_float = mantissa.contains('.') || !exponent.is_empty();
        let suffix = match self.rest.strip_prefix('f') {
            Some(rest) if is_float && ends_value(rest) => Some(&"f"),
            _ => KINDS.iter().find(|kind| self.rest.starts_with(**kind)),
        };
        self.take(suffix.map_or(0, |suffix| suffix.len()));
        Ok(mantissa + &exponent)
    }

    fn mantissa(&mut self, takes_comma: bool) -> Result<String, String> {
        let whole = self.take_while(is_digit);
        let has_comma = match self.rest.as_bytes() {
            [b'.', ..] => false,
            [b',', b'0'..=b'9', ..] if takes_comma => true,
            _ => return Ok(whole.into()),
        };
        self.take(1);
        let fraction = self.take_while(is_digit);
        if has_comma && fraction.len() == 3 && whole != "0" {
            if fraction == "000" {
                let number = quoted(&format!("{whole},000"));
                return Err(format!("{number} has two readings: write {whole}000 or {whole}."));
            }
            if whole.len() <= 3 {
                self.doubt.raise(format!("If the comma marks thousands, write {whole}{fraction}."));
            }
        }
        Ok(format!("{whole}.{fraction}"))
    }

    /// In `log25` and `log2x` the 2 may be the base or the start of the argument.
    fn check_base(&self, mantissa: &str, gap: Gap) -> Result<(), String> {
        let name = self.touched(gap).map_or("", |token| &token.text);
        match name.strip_prefix("log") {
            Some(base @ ("2" | "10")) => {
                Err(two_readings(&format!("{name}({mantissa})"), &format!("ln({base}{mantissa})")))
            }
            _ => Ok(()),
        }
    }

    /// Takes `e-3`, Fortran's `d-3` or Julia's `f-3`, and gives `e-3`; nothing if there is none.
    fn exponent(&mut self, mantissa: &str) -> Result<String, String> {
        let Some(signed) = self.rest.strip_prefix(['e', 'd', 'f']) else {
            return Ok(String::new());
        };
        let digits = signed.strip_prefix(['+', '-']).unwrap_or(signed);
        let rest = digits.trim_start_matches(is_digit);
        let power = &signed[..signed.len() - rest.len()];
        let is_single = self.rest.starts_with('f');
        // In 2f0(x), f0 is somebody's function.
        if rest.len() == digits.len() || is_single && rest.starts_with(['(', '[']) {
            return Ok(String::new());
        }
        // Julia's 0.5f-1 is 0.05, and C's is −0.5.
        if is_single && mantissa.contains('.') && digits.len() < signed.len() {
            return Err(two_readings(
                &format!("{mantissa}e{power}"),
                &format!("{mantissa}{power}"),
            ));
        }
        self.take(1 + power.len());
        Ok(format!("e{power}"))
    }

    /// Typesetting puts spaces into 1.5e−3, which would leave 1.5·e − 3.
    fn check_parted_exponent(&mut self, mantissa: &str) -> Result<(), String> {
        let Some(after) = self.rest.trim_start().strip_prefix('e') else { return Ok(()) };
        let signed = after.trim_start();
        let unsigned = signed.strip_prefix(['+', '-']).unwrap_or(signed);
        let digits = unsigned.trim_start();
        let rest = digits.trim_start_matches(is_digit);
        if after.is_empty() && self.rest == "e" {
            self.doubt.raise("If an exponent was cut off after the “e”, add it.");
        }
        if rest.len() == digits.len() || rest.starts_with('.') {
            return Ok(());
        }
        let sign = &signed[..signed.len() - unsigned.len()];
        let digits = &digits[..digits.len() - rest.len()];
        let scientific = format!("{mantissa}e{sign}{digits}");
        // With a space on both sides the sign is likelier that of a sum.
        if !sign.is_empty() && after.starts_with(' ') && unsigned.starts_with(' ') {
            self.doubt.raise(format!("If it is one number, write {scientific}."));
            return Ok(());
        }
        let sign = if sign.is_empty() { "*" } else { sign };
        Err(two_readings(&scientific, &format!("{mantissa}*e{sign}{digits}")))
    }
}
