//! Prints the lines of standard input that a pattern matches whole, and says why the others fail:
//! `cargo run --example filter -- '[a-z]+[0-9]*' < names.txt`.

use nfalab::{Construction, Expression, Syntax};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let pattern = std::env::args().nth(1).ok_or("give a pattern")?;
    let automaton = Expression::parse(&pattern, Syntax::Regex)?.build(Construction::default())?;
    let mut matcher = automaton.matcher();
    for line in std::io::stdin().lines() {
        let line = line?;
        if matcher.accepts(&line)? {
            println!("{line}");
        } else {
            let trace = automaton.trace(&line)?;
            let (read, expected) = (trace.letters_read(), trace.expected());
            eprintln!("{line:?}: after {read} letters, expected one of {expected:?}");
        }
    }
    Ok(())
}
