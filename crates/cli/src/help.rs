//! What `--help` says after the options.

use downwind_lab::specs;

pub(crate) fn text() -> String {
    let mut help = String::from("Keys:\n");
    for spec in specs() {
        let (name, allowed, default) = (spec.name, spec.allowed, spec.default);
        let default = if default.is_empty() { "empty" } else { default };
        help += &format!(
            "  {name:<10} {}\n  {:<10} Takes {allowed}. Default: {default}\n",
            spec.help, ""
        );
    }
    help + "\nExamples:\n  downwind 'p=3&n=32&t=4h'\n  downwind p=2 'u0=sin(4pi x)' t=0.5 --format json\n  downwind view=convergence p=3 --format csv --strict\n  downwind view=modes --figure spectrum --bare -o modes.svg\n  downwind 'p=2&t=0.5' --check n16.csv n32.csv --strict\n  downwind --lesson my-lesson.md\n\n\
            Exit status: 0 on success, 2 for bad input or, with --strict, a warning, 3 for a mismatch with --strict, and 1 if the output cannot be written."
}
