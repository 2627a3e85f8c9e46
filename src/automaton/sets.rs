//! Lists of numbers, each kept once and known by its own number.

use crate::expr::Index;

#[derive(Clone, Default)]
pub struct Sets {
    members: Vec<u32>,
    ends: Vec<usize>,
    table: Index,
}

impl Sets {
    /// A new list gets the next number.
    #[inline]
    pub fn intern(&mut self, set: &[u32]) -> u32 {
        let Sets {
            members,
            ends,
            table,
        } = self;
        let id = table.number(set, |id| slice(members, ends, id) == set, ends.len() as u32);
        if id as usize == ends.len() {
            members.extend_from_slice(set);
            ends.push(members.len());
        }
        id
    }

    pub fn find(&self, set: &[u32]) -> Option<u32> {
        self.table.find(set, |id| self.get(id) == set)
    }

    #[inline]
    pub fn get(&self, id: u32) -> &[u32] {
        slice(&self.members, &self.ends, id)
    }

    pub fn count(&self) -> u32 {
        self.ends.len() as u32
    }

    pub fn bytes(&self) -> usize {
        4 * self.members.len() + 20 * self.ends.len()
    }
}

#[inline]
fn slice<'a>(members: &'a [u32], ends: &[usize], id: u32) -> &'a [u32] {
    &members[id.checked_sub(1).map_or(0, |before| ends[before as usize])..ends[id as usize]]
}
