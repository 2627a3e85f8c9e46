//! Prints the size of every construction: `cargo run --example sizes -- '(a+b)*abb'`.

use nfalab::{Construction, Error, ErrorKind, Expression, Options, Syntax};

fn main() -> Result<(), Error> {
    let text = std::env::args().nth(1).unwrap_or("(a+b)*a(a+b)^12".into());
    let options = Options::new().limit_states(5_000);
    let expression = Expression::parse_with(&text, Syntax::Textbook, &options)?;
    for construction in Construction::all() {
        match expression.build(construction) {
            Ok(automaton) => println!("{construction:16} {} states", automaton.state_count()),
            Err(error) if error.kind() == ErrorKind::Limit => {
                println!("{construction:16} too large")
            }
            Err(error) => println!("{construction:16} {error}"),
        }
    }
    Ok(())
}
