//! All syntax trees of one size, numbered so that threads can share them out.
//!
//! A *shape* is a tree whose leaves say only whether they are a letter or ε. Its *letterings* name
//! the letters in the order in which they first occur, which leaves one tree of each renaming.

use crate::experiment::syntax_tree::Node;
use crate::expr::Operator;

pub struct Shapes {
    /// How many shapes each size has.
    counts: Vec<u64>,
}

impl Shapes {
    pub fn up_to(largest: usize) -> Shapes {
        let mut counts = vec![0, 2];
        for size in 2..=largest {
            let pairs: u64 = (1..size - 1)
                .map(|left| counts[left] * counts[size - 1 - left])
                .sum();
            counts.push(counts[size - 1] + 2 * pairs);
        }
        Shapes { counts }
    }

    pub fn count(&self, size: usize) -> u64 {
        self.counts[size]
    }

    /// Appends a shape in prefix notation, with the first letter at each of its letters.
    pub fn write(&self, size: usize, mut number: u64, prefix: &mut Vec<Node>) {
        if size == 1 {
            return prefix.push([Node::Letter(1), Node::Epsilon][number as usize]);
        }
        if number < self.counts[size - 1] {
            prefix.push(Node::Star);
            return self.write(size - 1, number, prefix);
        }
        number -= self.counts[size - 1];
        // Large left operands come first, as such trees need no parentheses.
        for left in (1..size - 1).rev() {
            let right = size - 1 - left;
            for operator in [Operator::Sum, Operator::Product] {
                if number < self.counts[left] * self.counts[right] {
                    prefix.push(Node::Binary(operator));
                    self.write(left, number / self.counts[right], prefix);
                    return self.write(right, number % self.counts[right], prefix);
                }
                number -= self.counts[left] * self.counts[right];
            }
        }
    }
}

/// Goes on to the next restricted growth string, and says whether there was one.
pub fn next_lettering(prefix: &mut [Node], letters: u32) -> bool {
    let mut greatest = 0;
    let mut last_raisable = None;
    for (at, node) in prefix.iter().enumerate() {
        if let Node::Letter(letter) = *node {
            if letter <= greatest && letter < letters {
                last_raisable = Some((at, letter));
            }
            greatest = greatest.max(letter);
        }
    }
    let Some((at, letter)) = last_raisable else {
        return false;
    };
    prefix[at] = Node::Letter(letter + 1);
    for node in &mut prefix[at + 1..] {
        if let Node::Letter(later) = node {
            *later = 1;
        }
    }
    true
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use super::*;
    use crate::experiment::syntax_tree::SyntaxTree;

    /// The first letter of a text decides its renaming.
    #[test]
    fn each_tree_comes_once_up_to_renaming() {
        let size = 6;
        let shapes = Shapes::up_to(size);
        let mut texts = Vec::new();
        for number in 0..shapes.count(size) {
            let mut tree = SyntaxTree {
                prefix: Vec::new(),
                letters: 2,
            };
            shapes.write(size, number, &mut tree.prefix);
            texts.push(tree.text());
            while next_lettering(&mut tree.prefix, 2) {
                texts.push(tree.text());
            }
        }
        let drawn = (0..20_000).map(|sample| SyntaxTree::draw(size as u32, 2, 1, sample).text());
        let expected = BTreeSet::from_iter(
            drawn.filter(|text| text.chars().find(char::is_ascii_alphabetic) != Some('b')),
        );
        texts.sort();
        assert_eq!(texts, Vec::from_iter(expected));
    }
}
