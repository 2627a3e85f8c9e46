//! The coarse grid that states are placed on.

/// A cell of the grid, which holds at most one state.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Spot {
    pub column: i32,
    pub row: i32,
}

/// The number of columns and of rows.
pub fn extent(spots: &[Spot]) -> [usize; 2] {
    let count = |of: fn(&Spot) -> i32| {
        spots
            .iter()
            .map(|spot| of(spot) as usize + 1)
            .max()
            .unwrap_or(0)
    };
    [count(|spot| spot.column), count(|spot| spot.row)]
}

/// Renumbers the columns and rows so that none is empty.
pub fn close_gaps(spots: &mut [Spot]) {
    let axes: [fn(&mut Spot) -> &mut i32; 2] = [|spot| &mut spot.column, |spot| &mut spot.row];
    for axis in axes {
        let mut used: Vec<_> = spots.iter_mut().map(|spot| *axis(spot)).collect();
        used.sort_unstable();
        used.dedup();
        for value in spots.iter_mut().map(axis) {
            *value = used.partition_point(|other| other < value) as i32;
        }
    }
}
