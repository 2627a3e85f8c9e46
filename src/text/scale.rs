//! The scale of a bar chart.

/// Where sizes differ by more than this factor, the small ones could not be told apart on a linear scale.
const LINEAR_RANGE: u64 = 50;

pub struct Scale {
    pub least: u64,
    most: u64,
}

impl Scale {
    pub fn of(sizes: impl Iterator<Item = u64> + Clone) -> Scale {
        Scale {
            least: sizes.clone().min().unwrap_or(1),
            most: sizes.max().unwrap_or(1),
        }
    }

    pub fn is_logarithmic(&self) -> bool {
        self.most / self.least.max(1) > LINEAR_RANGE
    }

    /// The length of a bar, if the longest is 1.
    pub fn share(&self, size: u64) -> f64 {
        if self.is_logarithmic() {
            (size as f64).ln_1p() / (self.most as f64).ln_1p()
        } else {
            size as f64 / self.most as f64
        }
    }
}
