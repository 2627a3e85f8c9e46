//! A partition that can be refined in time proportional to the part split off (Valmari).

use crate::automaton::Partition;

/// The numbers below some bound, in blocks.
pub struct Blocks {
    /// Block by block, with each block's marked elements first.
    elements: Vec<u32>,
    location: Vec<u32>,
    block_of: Vec<u32>,
    bounds: Vec<Bounds>,
    touched: Vec<u32>,
}

#[derive(Clone, Copy)]
struct Bounds {
    start: u32,
    marked_end: u32,
    end: u32,
}

impl Blocks {
    pub(super) fn new(partition: Partition) -> Blocks {
        let (block_of, starts, elements) = partition.into_numbers();
        let bounds = starts
            .windows(2)
            .map(|two| Bounds {
                start: two[0],
                marked_end: two[0],
                end: two[1],
            })
            .collect();
        let mut location = vec![0; elements.len()];
        for (&element, at) in elements.iter().zip(0..) {
            location[element as usize] = at;
        }
        Blocks {
            elements,
            location,
            block_of,
            bounds,
            touched: Vec::new(),
        }
    }

    pub(super) fn count(&self) -> u32 {
        self.bounds.len() as u32
    }

    pub fn block_of(&self, element: u32) -> u32 {
        self.block_of[element as usize]
    }

    pub fn members(&self, block: u32) -> &[u32] {
        let Bounds { start, end, .. } = self.bounds[block as usize];
        &self.elements[start as usize..end as usize]
    }

    pub fn partition(&self) -> Partition {
        Partition::by_number(self.block_of.iter().map(|&block| block as usize))
    }

    pub(super) fn mark(&mut self, element: u32) {
        let block = self.block_of(element);
        let bounds = &mut self.bounds[block as usize];
        let at = self.location[element as usize];
        if at < bounds.marked_end {
            return;
        }
        if bounds.marked_end == bounds.start {
            self.touched.push(block);
        }
        self.elements.swap(at as usize, bounds.marked_end as usize);
        self.location[self.elements[at as usize] as usize] = at;
        self.location[element as usize] = bounds.marked_end;
        bounds.marked_end += 1;
    }

    /// Parts the marked from the unmarked in one more block; the smaller part gets a new number.
    /// Says whether there was one.
    pub(super) fn split_next(&mut self) -> bool {
        while let Some(block) = self.touched.pop() {
            let new_block = self.count();
            let Bounds {
                start,
                marked_end: middle,
                end,
            } = self.bounds[block as usize];
            let unmarked = |start, end| Bounds {
                start,
                marked_end: start,
                end,
            };
            if middle == end {
                self.bounds[block as usize] = unmarked(start, end);
                continue;
            }
            let (mut moved, mut kept) = (unmarked(start, middle), unmarked(middle, end));
            if middle - start > end - middle {
                std::mem::swap(&mut moved, &mut kept);
            }
            self.bounds[block as usize] = kept;
            self.bounds.push(moved);
            for at in moved.start..moved.end {
                self.block_of[self.elements[at as usize] as usize] = new_block;
            }
            return true;
        }
        false
    }
}
