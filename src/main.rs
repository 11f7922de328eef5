//! The `dlcheck` command.

fn main() -> ! {
    dlcheck::run_command_line()
}
