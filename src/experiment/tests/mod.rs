mod families;
mod random;

use super::Contest;
use crate::construct::Construction;

fn contest(names: &[&'static str]) -> Contest {
    Contest {
        constructions: names.iter().copied().map(Construction::named).collect(),
        ..Contest::default()
    }
}
