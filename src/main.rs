fn main() -> std::process::ExitCode {
    nfalab::run_command_line()
}
