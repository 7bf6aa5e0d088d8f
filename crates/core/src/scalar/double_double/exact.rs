//! Operations on doubles that lose nothing: each gives the rounded result, and its error.
//!
//! They are macros, to serve both constants and vectors of doubles.

/// a + b.
macro_rules! two_sum {
    ($a:expr, $b:expr) => {{
        let (a, b) = ($a, $b);
        let sum = a + b;
        let of_b = sum - a;
        (sum, (a - (sum - of_b)) + (b - of_b))
    }};
}

/// a − b.
macro_rules! two_difference {
    ($a:expr, $b:expr) => {{
        let (a, b) = ($a, $b);
        let difference = a - b;
        let of_b = a - difference;
        (difference, (a - (difference + of_b)) + (of_b - b))
    }};
}

/// a + b, for |a| ≥ |b|.
macro_rules! ordered_sum {
    ($a:expr, $b:expr) => {{
        let (a, b) = ($a, $b);
        let sum = a + b;
        (sum, b - (sum - a))
    }};
}

/// a b. Each factor is split in two halves of 26 bits, whose products are exact.
macro_rules! two_product {
    ($a:expr, $b:expr) => {{
        let (a, b) = ($a, $b);
        let (product, a0, b0) = (a * b, a * 134_217_729.0, b * 134_217_729.0);
        let (a1, b1) = (a0 - (a0 - a), b0 - (b0 - b));
        let (a2, b2) = (a - a1, b - b1);
        (product, ((a1 * b1 - product) + a1 * b2 + a2 * b1) + a2 * b2)
    }};
}

pub(super) use {ordered_sum, two_difference, two_product, two_sum};
