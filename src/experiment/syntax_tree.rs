//! A syntax tree over ε, letters, sum, product and star, in prefix notation.

use crate::expr::{Expr, Interner, Label, Letter, Operator};

pub struct SyntaxTree {
    pub prefix: Vec<Node>,
    /// How many there may be, which decides what they are called.
    pub letters: u32,
}

#[derive(Clone, Copy)]
pub enum Node {
    Epsilon,
    /// Counted from 1.
    Letter(u32),
    Star,
    Binary(Operator),
}

impl SyntaxTree {
    pub fn expr(&self, interner: &mut Interner) -> Expr {
        let mut operands = Vec::new();
        let pop = |operands: &mut Vec<Expr>| operands.pop().expect("the nodes are a tree");
        for &node in self.prefix.iter().rev() {
            let expr = match node {
                Node::Epsilon => interner.epsilon(),
                Node::Letter(number) => interner.label(Label::Letter(self.letter(number))),
                Node::Star => interner.star(pop(&mut operands)),
                Node::Binary(operator) => {
                    let left = pop(&mut operands);
                    let right = interner.group(pop(&mut operands));
                    interner.join(operator, left, right)
                }
            };
            operands.push(expr);
        }
        pop(&mut operands)
    }

    /// With the parentheses that keep the shape of the tree, as in `a(bc)`.
    pub fn text(&self) -> String {
        enum Task {
            /// The next subtree, in parentheses unless it binds at least this tightly.
            Operand(u8),
            Write(&'static str),
        }
        let mut text = String::new();
        let mut nodes = self.prefix.iter();
        let mut tasks = vec![Task::Operand(0)];
        while let Some(task) = tasks.pop() {
            let (node, least) = match task {
                Task::Operand(least) => (*nodes.next().expect("the nodes are a tree"), least),
                Task::Write(symbol) => {
                    text += symbol;
                    continue;
                }
            };
            let binding = node.binding();
            if binding < least {
                text.push('(');
                tasks.push(Task::Write(")"));
            }
            match node {
                Node::Epsilon => text.push('ε'),
                Node::Letter(number) => text += &self.letter(number).to_string(),
                Node::Star => tasks.extend([Task::Write("*"), Task::Operand(binding)]),
                Node::Binary(operator) => {
                    let sign = if operator == Operator::Sum { "+" } else { "" };
                    tasks.extend([
                        Task::Operand(binding + 1),
                        Task::Write(sign),
                        Task::Operand(binding),
                    ]);
                }
            }
        }
        text
    }

    fn letter(&self, number: u32) -> Letter {
        if self.letters <= 26 {
            char::from(b'a' + (number - 1) as u8).into()
        } else {
            Letter::indexed('a', &number.to_string()).expect("the index is short")
        }
    }
}

impl Node {
    pub fn arity(self) -> i32 {
        match self {
            Node::Epsilon | Node::Letter(_) => 0,
            Node::Star => 1,
            Node::Binary(_) => 2,
        }
    }

    fn binding(self) -> u8 {
        match self {
            Node::Binary(Operator::Sum) => 0,
            Node::Binary(Operator::Product) => 1,
            _ => 2,
        }
    }
}
