//! Builds an automaton from data, intersects it with another, and walks the result.

use nfalab::{AutomatonBuilder, Construction, Error, Expression, Operation, Question, Syntax};

fn main() -> Result<(), Error> {
    // A state is the remainder of the binary number read so far.
    let mut builder = AutomatonBuilder::new();
    for remainder in 0..3 {
        builder.transition(remainder, '0', 2 * remainder % 3);
        builder.transition(remainder, '1', (2 * remainder + 1) % 3);
    }
    let multiple_of_three = builder.initial(0).final_state(0).build()?;
    let even = Expression::parse("[01]*0", Syntax::Regex)?.build(Construction::default())?;

    for step in multiple_of_three.steps(Operation::Intersect, Some(&even))? {
        println!("{}", step.reason);
    }
    let product = multiple_of_three.apply_with(Operation::Intersect, &even)?;
    let multiple_of_six = product.apply(Operation::Minimize)?;
    for transition in multiple_of_six.transitions() {
        let label = transition.label.expect("a DFA has no ε-transition");
        println!("{} --{label}-> {}", transition.from, transition.to);
    }
    println!("{}", Question::Extent.ask([(&multiple_of_six).into()])?);
    Ok(())
}
