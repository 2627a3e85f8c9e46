//! LaTeX's names for Greek letters.

/// Without those that look like Latin letters, or would pass for ε, ∅ or the alphabet.
const LETTERS: &str = "α β γ δ ζ η θ ι κ μ ν ξ π ρ σ τ υ χ ψ ω Γ Δ Θ Ξ Π Ψ Ω";
const NAMES: &str = "alpha beta gamma delta zeta eta theta iota kappa mu nu xi pi rho sigma tau \
    upsilon chi psi omega Gamma Delta Theta Xi Pi Psi Omega";

fn pairs() -> impl Iterator<Item = (&'static str, &'static str)> {
    LETTERS.split(' ').zip(NAMES.split(' '))
}

pub fn name(c: char) -> Option<&'static str> {
    Some(pairs().find(|(letter, _)| letter.starts_with(c))?.1)
}

pub fn letter(name: &str) -> Option<&'static str> {
    Some(pairs().find(|&(_, known)| known == name)?.0)
}
