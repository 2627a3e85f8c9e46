//! Prints expressions without needless parentheses, so that they parse back whatever their letters.
//!
//! Printing is lazy: a label that is quadratic in full costs only the part that is shown.

use super::{Label, Letter, Lexeme, Position, Syntax, textbook};
use crate::text::{Charset, clip, width};

/// The top of an expression, however it is held.
pub enum Shape<'a, E> {
    Empty,
    Epsilon,
    Label(&'a Label),
    Sum(E, E),
    Product(E, E),
    Star(E),
}

impl<'a, E> Shape<'a, E> {
    pub fn map<T>(self, operand: impl Fn(E) -> T) -> Shape<'a, T> {
        match self {
            Shape::Empty => Shape::Empty,
            Shape::Epsilon => Shape::Epsilon,
            Shape::Label(label) => Shape::Label(label),
            Shape::Sum(f, g) => Shape::Sum(operand(f), operand(g)),
            Shape::Product(f, g) => Shape::Product(operand(f), operand(g)),
            Shape::Star(f) => Shape::Star(operand(f)),
        }
    }
}

/// A handle to an expression that can be printed.
pub trait Shaped<'a>: Copy {
    fn shape(self) -> Shape<'a, Self>;

    /// The number of positions, if that lets printing skip over them.
    fn known_width(self) -> Option<u32> {
        None
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Notation {
    pub syntax: Syntax,
    pub charset: Charset,
    /// `a₁₂` for `a_12`, where the charset has it.
    pub subscripts: bool,
}

/// One symbol of a printed expression.
pub struct Piece {
    pub text: String,
    pub lexeme: Lexeme,
    pub position: Option<Position>,
}

#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Binding {
    Sum,
    Product,
    Star,
}

enum Task<E> {
    Print(E, Binding),
    Write(&'static str, Lexeme),
}

impl Notation {
    /// For the screen.
    pub fn shown(syntax: Syntax, charset: Charset) -> Notation {
        Notation {
            syntax,
            charset,
            subscripts: true,
        }
    }

    pub fn print<'a>(self, expr: impl Shaped<'a>) -> String {
        self.clipped(expr, usize::MAX)
    }

    /// At most `cells` of it, ending in an ellipsis if there is more.
    pub fn clipped<'a>(self, expr: impl Shaped<'a>, cells: usize) -> String {
        self.write(self.pieces_within(expr, Binding::Sum, 0, cells), cells)
    }

    /// The product of `factors`, or ε without any. A factor given with the number of positions
    /// before it has its letters marked.
    pub fn product<'a, E: Shaped<'a>>(
        self,
        factors: impl IntoIterator<Item = (E, Option<u32>)>,
        cells: usize,
    ) -> String {
        let mut factors = factors
            .into_iter()
            .filter(|(f, _)| !matches!(f.shape(), Shape::Epsilon))
            .peekable();
        let Some(first) = factors.next() else {
            return self.epsilon().into();
        };
        let binding = if factors.peek().is_some() {
            Binding::Product
        } else {
            Binding::Sum
        };
        let pieces = |(factor, before): (E, Option<u32>)| {
            self.pieces_within(factor, binding, 0, cells)
                .map(move |mut piece| {
                    if let Some((before, position)) = before.zip(piece.position) {
                        piece.text += &self.mark(&piece.text, before + position);
                    }
                    piece
                })
        };
        self.write([first].into_iter().chain(factors).flat_map(pieces), cells)
    }

    /// The symbols in order, leaving out subexpressions that lie within the first `skipped` positions.
    pub fn pieces<'a, E: Shaped<'a>>(self, expr: E, skipped: u32) -> impl Iterator<Item = Piece> {
        self.pieces_within(expr, Binding::Sum, skipped, usize::MAX)
    }

    pub fn union(self) -> &'static str {
        if self.syntax == Syntax::Regex {
            "|"
        } else {
            "+"
        }
    }

    pub fn epsilon(self) -> &'static str {
        match self.syntax {
            Syntax::Textbook => self.charset.pick("ε", "\\e"),
            Syntax::Regex => "()",
        }
    }

    pub fn label(self, label: &Label) -> String {
        match label {
            Label::Letter(letter) => self.letter(*letter),
            Label::Class(class) => class.show(self.charset),
        }
    }

    /// A label with its position: `a₃`.
    pub fn marked(self, label: &Label, position: Position) -> String {
        let letter = self.label(label);
        format!("{letter}{}", self.mark(&letter, position))
    }

    /// What marks the printed `letter` with its position: `₃`, or `,₃` after an index of its own.
    pub fn mark(self, letter: &str, position: Position) -> String {
        let is_indexed = letter.len() > 1 && letter.ends_with(|c: char| c.is_numeric());
        let mut mark = String::from(if is_indexed { "," } else { "" });
        self.write_index(&position.to_string(), &mut mark);
        mark.replace(",_", ",")
    }

    /// A word as it would be typed, with ε for the empty one.
    pub fn word(self, letters: &[Letter], cells: usize) -> String {
        let piece = |&letter: &Letter| Piece {
            text: match self.syntax {
                Syntax::Textbook => self.letter(letter),
                Syntax::Regex => self.charset.safe(&letter.to_string()).into_owned(),
            },
            lexeme: Lexeme::Letter,
            position: None,
        };
        if letters.is_empty() {
            self.charset.pick("ε", "\\e").into()
        } else {
            self.write(letters.iter().map(piece), cells)
        }
    }

    fn pieces_within<'a, E: Shaped<'a>>(
        self,
        expr: E,
        binding: Binding,
        skipped: u32,
        cells: usize,
    ) -> impl Iterator<Item = Piece> {
        let mut tasks = Vec::with_capacity(32);
        tasks.push(Task::Print(expr, binding));
        let mut passed = 0;
        let symbol = |text: &str, lexeme| {
            Some(Piece {
                text: text.into(),
                lexeme,
                position: None,
            })
        };
        std::iter::from_fn(move || {
            loop {
                let (mut expr, mut binding) = match tasks.pop()? {
                    Task::Write(..) if passed < skipped => continue,
                    Task::Write(text, lexeme) => return symbol(text, lexeme),
                    Task::Print(expr, binding) => (expr, binding),
                };
                // Down the left side, leaving the rest for later.
                loop {
                    if let Some(width) = expr
                        .known_width()
                        .filter(|width| passed < skipped && passed + width <= skipped)
                    {
                        passed += width;
                        break;
                    }
                    // The way down to the first letter of a long sum can cost far more than is shown.
                    if tasks.len() > cells.saturating_mul(4).max(256) {
                        return symbol(self.charset.pick("…", "..."), Lexeme::Constant);
                    }
                    (expr, binding) = match expr.shape() {
                        Shape::Empty => return symbol(self.empty(), Lexeme::Constant),
                        Shape::Epsilon => return symbol(self.epsilon(), Lexeme::Constant),
                        Shape::Label(label) => {
                            passed += 1;
                            return Some(Piece {
                                text: self.label(label),
                                lexeme: Lexeme::Letter,
                                position: Some(passed),
                            });
                        }
                        Shape::Sum(f, g) if binding == Binding::Sum => {
                            tasks.push(Task::Print(g, Binding::Sum));
                            tasks.push(Task::Write(self.union(), Lexeme::Operator));
                            (f, Binding::Sum)
                        }
                        Shape::Product(f, g) if binding <= Binding::Product => {
                            tasks.push(Task::Print(g, Binding::Product));
                            (f, Binding::Product)
                        }
                        Shape::Sum(..) | Shape::Product(..) => {
                            tasks.push(Task::Write(")", Lexeme::Close));
                            tasks.push(Task::Print(expr, Binding::Sum));
                            tasks.push(Task::Write("(", Lexeme::Open));
                            break;
                        }
                        Shape::Star(f) => {
                            tasks.push(Task::Write("*", Lexeme::Operator));
                            (f, Binding::Star)
                        }
                    };
                }
            }
        })
    }

    fn write(self, pieces: impl Iterator<Item = Piece>, cells: usize) -> String {
        let mut text = String::with_capacity(cells.min(64));
        let mut filled = 0;
        let mut previous = String::new();
        for piece in pieces {
            if self.syntax == Syntax::Textbook
                && textbook::would_run_together(&previous, &piece.text)
            {
                text.push(' ');
                filled += 1;
            }
            text += &piece.text;
            filled += width(&piece.text);
            if filled > cells {
                return clip(&text, cells, self.charset).into_owned();
            }
            previous = piece.text;
        }
        text
    }

    fn empty(self) -> &'static str {
        match self.syntax {
            Syntax::Textbook => self.charset.pick("∅", "\\z"),
            Syntax::Regex => r"[^\s\S]",
        }
    }

    fn letter(self, letter: Letter) -> String {
        if let Some(c) = letter.as_char().filter(char::is_ascii_alphanumeric) {
            return c.into();
        }
        let c = letter.base();
        let mut text = String::new();
        let reserved = match self.syntax {
            Syntax::Textbook => textbook::is_reserved(c),
            Syntax::Regex => r"\.+*?()|[]{}^$".contains(c),
        };
        if !self.charset.shows(c) || (c == ' ' && reserved) {
            Charset::escape(c, &mut text);
        } else {
            text.extend(reserved.then_some('\\').into_iter().chain([c]));
        }
        if let Some(index) = letter.index() {
            self.write_index(&index, &mut text);
        }
        text
    }

    fn write_index(self, digits: &str, out: &mut String) {
        if self.subscripts {
            self.charset
        } else {
            Charset::Ascii
        }
        .write_index(digits, out);
    }
}
