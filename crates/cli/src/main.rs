//! The `downwind` command.

fn main() -> std::process::ExitCode {
    downwind::command(std::env::args_os().collect()).into()
}
