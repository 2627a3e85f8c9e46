mod families;
mod random;

use super::Setup;
use crate::construct::Construction;

fn setup(names: &[&'static str]) -> Setup {
    Setup {
        constructions: names.iter().copied().map(Construction::named).collect(),
        ..Setup::default()
    }
}
