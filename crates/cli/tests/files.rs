//! The command in a shell: the manual's examples, and files that cannot be written.

#![cfg(unix)]

use std::path::{Path, PathBuf};
use std::process::{Command, Output};
use std::{env, fs};

fn folder(name: &str) -> PathBuf {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
    _ = fs::remove_dir_all(&folder);
    fs::create_dir_all(&folder).unwrap();
    folder
}

fn shell(folder: &Path, script: &str) -> Output {
    let programs = Path::new(env!("CARGO_BIN_EXE_downwind")).parent().unwrap();
    let path = format!("{}:{}", programs.display(), env::var("PATH").unwrap());
    Command::new("sh").args(["-c", script]).env("PATH", path).current_dir(folder).output().unwrap()
}

#[test]
fn the_commands_of_the_manual_and_of_the_help_run() {
    let (folder, root) = (folder("manual"), Path::new(env!("CARGO_MANIFEST_DIR")).join("../.."));
    let pages = fs::read_dir(root.join("docs")).unwrap().map(|entry| entry.unwrap().path());
    let pages =
        pages.chain([root.join("README.md")]).filter_map(|path| fs::read_to_string(path).ok());
    let text: String =
        pages.chain(String::from_utf8(shell(&folder, "downwind --help").stdout)).collect();
    // A lesson's claim can start with the measure of that name.
    let commands: Vec<_> = text
        .lines()
        .map(str::trim)
        .filter(|line| line.starts_with("downwind ") && !line.contains('±'))
        .collect();
    assert!(commands.len() > 8);
    fs::copy(root.join("lessons/2-radau.md"), folder.join("my-lesson.md")).unwrap();
    for n in [16, 32, 64] {
        shell(&folder, &format!("downwind n={n} t=0.5 -o n{n}.csv"));
    }
    for command in commands {
        let output = shell(&folder, command);
        assert!(output.status.success() && output.stderr.is_empty(), "{command}: {output:?}");
    }
}

#[test]
fn a_file_that_cannot_be_finished_leaves_what_was_there() {
    let folder = folder("half");
    fs::write(folder.join("old.csv"), "before").unwrap();
    for name in ["old.csv", "new.csv", "missing/new.csv", "."] {
        // No file may grow past one block.
        let output = shell(
            &folder,
            &format!("trap '' XFSZ; ulimit -f 1; downwind n=64 --format csv -o {name}"),
        );
        assert_eq!(output.status.code(), Some(1));
        assert!(
            String::from_utf8_lossy(&output.stderr)
                .starts_with(&format!("error: cannot write {name}: "))
        );
    }
    assert_eq!(fs::read_dir(&folder).unwrap().count(), 1);
    assert_eq!(fs::read_to_string(folder.join("old.csv")).unwrap(), "before");
}

#[test]
fn a_link_to_a_file_and_a_device_are_written_through() {
    let folder = folder("through");
    let script = "ln -s real link; for n in 1 2; do downwind n=$n -o link; done; test -L link && downwind n=2 -o /dev/stdout";
    assert_eq!(shell(&folder, script).stdout, fs::read(folder.join("real")).unwrap());
}

#[test]
fn an_extension_picks_the_format_and_a_dash_is_the_standard_output() {
    let script = "downwind -o a.SVG && downwind -o a.tex && head -c 4 a.SVG && head -c 4 a.tex && downwind -o -";
    assert!(shell(&folder("names"), script).stdout.starts_with(b"<svg% Dolink"));
}
