//! The command, as a shell sees it.

use std::io::{BufRead, BufReader};
use std::process::{Command, Output, Stdio};

use serde_json::Value;

fn command(arguments: &[&str]) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_downwind"));
    command.args(arguments);
    command
}

/// The exit code, the standard output and the standard error.
fn run(arguments: &[&str]) -> (i32, String, String) {
    let Output { status, stdout, stderr } = command(arguments).output().unwrap();
    (status.code().unwrap(), String::from_utf8(stdout).unwrap(), String::from_utf8(stderr).unwrap())
}

#[test]
fn a_link_a_url_and_separate_pairs_give_one_report() {
    let first = run(&["p=3&n=8&t=4h"]);
    assert_eq!((first.0, first.2.as_str()), (0, ""));
    assert_eq!(run(&["https://example.org/lab/#v=1&p=3&n=8&t=4h"]), first);
    assert_eq!(run(&["p=3", "n=8", "t=4h"]), first);
    assert_eq!(run(&["https://example.org/", "p=3", "n=8", "t=4h"]), first);
}

#[test]
fn json_has_the_fields_of_the_report() {
    let report: Value =
        serde_json::from_str(&run(&["p=1", "n=4", "t=4h", "--format", "json"]).1).unwrap();
    assert_eq!(report["link"], "v=1&p=1&n=4&t=4h");
    assert_eq!(report["settings"]["cfl"], "0.15/(2p+1)");
    assert_eq!(report["notices"], Value::Array(Vec::new()));
    assert_eq!(report["values"]["t"], 2.0);
    let cell = report["tables"]["cells"][3].as_object().unwrap();
    assert_eq!(cell.keys().collect::<Vec<_>>(), ["c0", "c1", "j", "left", "right"]);
    assert_eq!((&cell["j"], &cell["left"]), (&3.into(), &0.5.into()));
}

#[test]
fn text_has_the_values_and_the_cells() {
    let (_, text, _) = run(&["t=4h"]);
    assert!(
        text.contains("downwind    2.743699e-06") && text.contains("\n15   8.750000e-01"),
        "{text}"
    );
}

#[test]
fn bad_input_exits_with_2_and_a_warning_does_not() {
    let (code, out, errors) = run(&["p=11"]);
    assert_eq!((code, out.as_str()), (2, ""));
    assert!(errors.starts_with("error: p: ") && errors.contains("0 to 10"));
    let (code, _, errors) = run(&["u0=x"]);
    assert!(code == 0 && errors.starts_with("warning: u0: "));
}

#[test]
#[cfg(unix)]
fn no_text_of_the_users_can_send_control_characters_to_the_terminal() {
    const CONTROLS: &str = "\u{1b}\u{7}\u{7f}\u{9b}\u{202e}\u{2066}";
    let text = format!("mark{CONTROLS}[2J");
    let path = |kind: &str| format!("{}/{text}.{kind}", env!("CARGO_TARGET_TMPDIR"));
    let [table, lesson, faulty, missing] = ["csv", "md", "txt", "d/x"].map(path);
    std::fs::write(&table, "0,0,0\n".repeat(4)).unwrap();
    std::fs::write(&lesson, format!("# A\n## B\n```link\nt=0\n```\n{text}")).unwrap();
    std::fs::write(&faulty, format!("# A\n## B\n```link\nt=0\n```\n`= {text}`")).unwrap();
    let [data, caption, compared, unknown, refused, flag] =
        ["t=0&u0=x%23", "t=0&caption=", "view=convergence&ns=8&compare=u0:x%23", "", "p=", "--"]
            .map(|start| format!("{start}{text}"));
    #[rustfmt::skip]
    let commands: [&[&str]; 18] = [
        &[&data], &[&data, "--format", "json"], &[&caption], &[&unknown], &[&refused], &[&flag],
        &[&compared], &[&compared, "--format", "svg"], &[&compared, "--format", "csv", "--table", "comparison"],
        &["--format", &text], &["--format", "csv", "--table", &text], &["-o", &missing],
        &["--check", &table], &["--check", &faulty], &["--check", &missing],
        &["--lesson", &lesson], &["--lesson", &faulty], &["--lesson", &missing],
    ];
    for arguments in commands {
        let (_, out, errors) = run(arguments);
        let all = out + &errors;
        assert!(
            all.contains("mark") && !all.contains(|c| CONTROLS.contains(c)),
            "{arguments:?}: {all:?}"
        );
    }
    let report: Value = serde_json::from_str(&run(&[&data, "--format", "json"]).1).unwrap();
    assert_eq!(report["settings"]["u0"], format!("x#{text}"));
}

#[test]
fn help_lists_every_key() {
    let (code, help, _) = run(&["--help"]);
    assert!(
        code == 0
            && downwind_lab::specs().iter().all(|s| help.contains(&format!("\n  {} ", s.name)))
    );
}

#[test]
fn output_goes_to_a_file_or_says_why_not() {
    let path = concat!(env!("CARGO_TARGET_TMPDIR"), "/report.txt");
    assert_eq!(run(&["t=h", "-o", path]), (0, String::new(), String::new()));
    assert_eq!(std::fs::read_to_string(path).unwrap(), run(&["t=h"]).1);
    let (code, _, errors) = run(&["-o", &format!("{path}/inside")]);
    assert!(code == 1 && errors.contains("cannot write"));
}

#[test]
fn a_closed_pipe_is_no_error() {
    let mut child =
        command(&["n=4096"]).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    drop(child.stdout.take());
    let output = child.wait_with_output().unwrap();
    assert!(output.status.success() && output.stderr.is_empty());
}

#[test]
fn tables_and_figures_come_in_each_format() {
    let study = |more: &[&str]| run(&[&["view=convergence", "p=1", "ns=8,16"], more].concat());
    assert!(study(&["--format", "csv"]).1.starts_with("n,t,downwind,downwind_order,"));
    assert!(study(&["--format", "latex"]).1.contains("\\toprule\n$N$ & $t$ & Downwind & Order"));
    assert!(study(&["--format", "svg", "--figure", "across"]).1.contains("Order across the cell"));
    assert!(
        study(&["--format", "csv", "--figure", "errors"]).1.starts_with("series,curve,n,error,")
    );
    for wrong in [
        ["--format", "csv", "--table", "cells"],
        ["--format", "json", "--table", "cells"],
        ["--format", "json", "--figure", "errors"],
    ] {
        assert_eq!(study(&wrong).0, 2);
    }
}

#[test]
fn strict_turns_a_warning_into_2_and_still_writes_the_report() {
    assert_eq!(run(&["t=h", "--strict"]).0, 0);
    for link in ["u0=x", "view=convergence&proj=equispaced&ns=16,32"] {
        let (code, out, errors) = run(&[link, "--strict"]);
        assert_eq!((code, out, errors), (2, run(&[link]).1, run(&[link]).2));
    }
}

#[test]
fn a_kind_of_file_that_the_command_cannot_make_is_refused() {
    for name in ["a.pdf", "a.PNG", "a.xlsx", "a.mp4"] {
        let path = format!("{}/{name}", env!("CARGO_TARGET_TMPDIR"));
        let (code, _, errors) = run(&["-o", &path]);
        assert_eq!(run(&["--format", "svg", "-o", &path]).0, 2);
        assert!(
            code == 2 && errors.contains("cannot make") && !std::path::Path::new(&path).exists()
        );
    }
}

#[test]
fn long_work_is_announced_before_it_starts() {
    let mut child = command(&["mesh=1:2&n=512&p=3&t=340&digits=32"]);
    let mut child = child.stdout(Stdio::null()).stderr(Stdio::piped()).spawn().unwrap();
    let first = BufReader::new(child.stderr.take().unwrap()).lines().next();
    child.kill().unwrap();
    child.wait().unwrap();
    let first = first.unwrap().unwrap();
    assert!(
        first.starts_with("note: This takes about ") && first.ends_with(" minutes."),
        "{first}"
    );
}

#[test]
fn a_link_that_only_names_a_step_gets_that_steps_settings() {
    let settings = |link: &str| {
        let (code, json, warnings) = run(&[link, "--format", "json"]);
        assert_eq!(code, 0);
        (serde_json::from_str::<Value>(&json).unwrap()["settings"].take(), warnings)
    };
    let (step, warnings) = settings("view=lessons&lesson=cells&step=2&caption=Hi");
    assert_eq!([&step["p"], &step["n"], &step["caption"]], ["1", "8", "Hi"]);
    assert_eq!(warnings, "");
    assert_eq!(settings("view=lessons&lesson=cells&step=2&n=5").0["p"], "2");
    // A lesson of one step with n=8, as the page packs it. Such links have to go on opening.
    let packed = "eJxTVghPLEst5uJSVlZwzUzPKFFITs3JAfITEhJyMvOyuQpsDdXybC3USmwNQGJcXCEZqQrlmSklGQqZxQoJtgoZCXpcAM2uFDo";
    assert_eq!(settings(&format!("view=lessons&lesson=own&step=1&markdown={packed}")).0["n"], "8");
    for (link, cause) in [
        ("lesson=gone&step=1", "no step 1 of a lesson “gone”"),
        ("lesson=cells&step=77", "no step 77"),
        ("lesson=own&step=1&markdown=eJxT", "damaged"),
        ("lesson=cells&step=1&colour=red", "not a setting"),
    ] {
        assert!(settings(&format!("view=lessons&{link}")).1.contains(cause), "{link}");
    }
}

#[test]
fn a_lesson_file_is_printed_with_its_numbers_or_its_mistakes_are_named() {
    let path = format!("{}/trial.md", env!("CARGO_TARGET_TMPDIR"));
    let check = |text: &str| {
        std::fs::write(&path, format!("# A\n## B\n```link\nn=8&t=0\n```\n{text}")).unwrap();
        run(&["--lesson", &path])
    };
    let (code, text, _) = check("The width is `= h`.");
    assert!(code == 0 && text.contains("The width is 0.250."), "{text}");
    let (code, text, errors) = check("`= l3`\n```check\nh > 1\n```");
    assert_eq!((code, text.as_str()), (2, ""));
    assert!(
        errors.contains("trial.md:6: error: ") && errors.contains("trial.md:8: error: "),
        "{errors}"
    );
    assert_eq!(run(&["--lesson", "missing.md"]).0, 2);
}

#[test]
fn a_check_exits_with_what_it_found() {
    let check = |link: &str, file: &str, options: &[&str]| {
        let path = format!("{}/../../tests/reference/checks/{file}", env!("CARGO_MANIFEST_DIR"));
        run(&[&[link, "--check", &path], options].concat())
    };
    let (status, text, _) = check("t=0.5", "start-n16.csv", &[]);
    assert!(status == 0 && text.contains("nodal DG") && text.contains("proj=lobatto"), "{text}");
    assert_eq!(check("t=0.5", "start-n16.csv", &["--strict"]).0, 3);
    assert_eq!(check("t=0.5", "spreadsheet-n8.csv", &["--strict"]).0, 0);
    assert_eq!(check("p=3&t=0.5", "six-digits-n16.csv", &["--strict"]).0, 2);
    assert_eq!(check("t=0.5", "missing.csv", &[]).0, 2);
    let (status, text, message) = check("p=3&t=0.5", "right-n8.csv", &[]);
    assert_eq!((status, &*text), (2, ""));
    assert!(
        message.contains("right-n8.csv: Line 1: A row has 3") && message.contains("Try p=2"),
        "{message}"
    );
}
