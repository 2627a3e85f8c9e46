//! Prints expressions without needless parentheses, so that they parse back whatever their letters.
//!
//! Printing is lazy: a label that is quadratic in full costs only the part that is shown.

use std::borrow::Cow;
use std::fmt;

use super::{
    Binary, Expr, Extended, Label, Letter, Lexeme, Position, Shape, Shaped, Syntax, Unary, textbook,
};
use crate::text::{Charset, clip, width};

/// How to print.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Notation {
    pub syntax: Syntax,
    pub charset: Charset,
    /// `a₁₂` for `a_12`, where the charset has it.
    pub subscripts: bool,
}

/// One symbol of a printed expression.
pub struct PrintedSymbol {
    /// Borrowed for the usual symbols, since a long label has millions of them.
    pub text: Cow<'static, str>,
    pub lexeme: Lexeme,
    pub position: Option<Position>,
}

/// A factor of a product, printed in full so that many products can reuse the text.
pub struct PrintedFactor {
    text: String,
    width: usize,
    last_symbol: Cow<'static, str>,
}

impl PrintedFactor {
    pub fn width(&self) -> usize {
        self.width
    }
}

/// From loose to tight. A difference binds like a sum, but needs parentheses after a `+`.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Precedence {
    Difference,
    Sum,
    Intersection,
    Shuffle,
    Product,
    Complement,
    Star,
}

impl Precedence {
    fn of<E>(shape: &Shape<E>) -> Precedence {
        match shape {
            Shape::Extended(Extended::Binary(Binary::Difference, ..)) => Precedence::Difference,
            Shape::Sum(..) => Precedence::Sum,
            Shape::Extended(Extended::Binary(Binary::Intersection, ..)) => Precedence::Intersection,
            Shape::Extended(Extended::Binary(Binary::Shuffle, ..)) => Precedence::Shuffle,
            Shape::Product(..) => Precedence::Product,
            Shape::Extended(Extended::Unary(Unary::Complement, _)) => Precedence::Complement,
            _ => Precedence::Star,
        }
    }
}

enum Task<E> {
    Print(E, Precedence),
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
        self.write(
            self.pieces_within(expr, Precedence::Difference, 0, cells),
            cells,
        )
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
        let precedence = if factors.peek().is_some() {
            Precedence::Product
        } else {
            Precedence::Difference
        };
        let pieces = |(factor, before): (E, Option<u32>)| {
            self.pieces_within(factor, precedence, 0, cells)
                .map(move |mut piece| {
                    if let Some((before, position)) = before.zip(piece.position) {
                        let mark = self.mark(&piece.text, before + position);
                        piece.text.to_mut().push_str(&mark);
                    }
                    piece
                })
        };
        self.write([first].into_iter().chain(factors).flat_map(pieces), cells)
    }

    pub fn factor<'a>(self, expr: impl Shaped<'a>) -> PrintedFactor {
        let mut last_symbol = Cow::default();
        let pieces = self.pieces_within(expr, Precedence::Product, 0, usize::MAX);
        let text = self.write(
            pieces.inspect(|piece| last_symbol = piece.text.clone()),
            usize::MAX,
        );
        PrintedFactor {
            width: width(&text),
            text,
            last_symbol,
        }
    }

    /// What `clipped` gives for the product of two or more factors.
    pub fn joined<'f>(
        self,
        factors: impl Iterator<Item = &'f PrintedFactor>,
        cells: usize,
    ) -> String {
        let mut text = String::new();
        let mut previous = "";
        for factor in factors {
            if self.needs_blank(previous, &factor.text) {
                text.push(' ');
            }
            text += &factor.text;
            previous = &factor.last_symbol;
        }
        clip(&text, cells, self.charset).into_owned()
    }

    /// The symbols in order, leaving out subexpressions that lie within the first `skipped` positions.
    pub fn pieces<'a, E: Shaped<'a>>(
        self,
        expr: E,
        skipped: u32,
    ) -> impl Iterator<Item = PrintedSymbol> {
        self.pieces_within(expr, Precedence::Difference, skipped, usize::MAX)
    }

    pub fn union(self) -> &'static str {
        if self.syntax == Syntax::Regex {
            "|"
        } else {
            "+"
        }
    }

    pub fn binary(self, operator: Binary) -> &'static str {
        match operator {
            Binary::Intersection => self.charset.pick("∩", r"\cap"),
            Binary::Difference => self.charset.pick("∖", r"\setminus"),
            Binary::Shuffle => self.charset.pick("⧢", r"\shuffle"),
        }
    }

    pub fn unary(self, operator: Unary) -> &'static str {
        match operator {
            Unary::Complement => self.charset.pick("¬", r"\neg"),
            Unary::Reversal => "^R",
            Unary::Look(look) => look.opening(),
        }
    }

    pub fn epsilon(self) -> &'static str {
        match self.syntax {
            Syntax::Textbook | Syntax::Automaton => self.charset.pick("ε", "\\e"),
            Syntax::Regex => "()",
        }
    }

    pub fn label(self, label: &Label) -> String {
        self.label_text(label).into_owned()
    }

    #[inline]
    fn label_text(self, label: &Label) -> Cow<'static, str> {
        match label {
            Label::Letter(letter) => self.letter(*letter),
            Label::Class(class) => class.show(self.charset).into(),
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

    /// A word for people to read, with ε for the empty one.
    pub fn word(self, letters: &[Letter], cells: usize) -> String {
        let piece = |&letter: &Letter| PrintedSymbol {
            text: match self.syntax {
                Syntax::Textbook | Syntax::Automaton => self.letter(letter),
                // Otherwise a backslash and an `n` would look like a line end.
                Syntax::Regex if letter.base() == '\\' => r"\\".into(),
                Syntax::Regex => self.charset.safe(&letter.to_string()).into_owned().into(),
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
        precedence: Precedence,
        skipped: u32,
        cells: usize,
    ) -> impl Iterator<Item = PrintedSymbol> {
        let mut tasks = Vec::with_capacity(32);
        tasks.push(Task::Print(expr, precedence));
        let mut passed = 0;
        let symbol = |text: &'static str, lexeme| {
            Some(PrintedSymbol {
                text: text.into(),
                lexeme,
                position: None,
            })
        };
        std::iter::from_fn(move || {
            loop {
                let (mut expr, mut precedence) = match tasks.pop()? {
                    Task::Write(..) if passed < skipped => continue,
                    Task::Write(text, lexeme) => return symbol(text, lexeme),
                    Task::Print(expr, precedence) => (expr, precedence),
                };
                // Down the left side, leaving the rest for later.
                loop {
                    if passed < skipped
                        && let Some(width) = expr.known_width()
                        && passed + width <= skipped
                    {
                        passed += width;
                        break;
                    }
                    // The way down to the first letter of a long sum can cost far more than is shown.
                    if tasks.len() > cells.saturating_mul(4).max(256) {
                        return symbol(self.charset.pick("…", "..."), Lexeme::Constant);
                    }
                    let shape = expr.shape();
                    let own = Precedence::of(&shape);
                    if own < precedence {
                        tasks.push(Task::Write(")", Lexeme::Close));
                        tasks.push(Task::Print(expr, Precedence::Difference));
                        tasks.push(Task::Write("(", Lexeme::Open));
                        break;
                    }
                    (expr, precedence) = match shape {
                        Shape::Empty => return symbol(self.empty(), Lexeme::Constant),
                        Shape::Epsilon => return symbol(self.epsilon(), Lexeme::Constant),
                        Shape::Label(label) => {
                            passed += 1;
                            return Some(PrintedSymbol {
                                text: self.label_text(label),
                                lexeme: Lexeme::Letter,
                                position: Some(passed),
                            });
                        }
                        Shape::Sum(f, g) => {
                            tasks.push(Task::Print(g, Precedence::Sum));
                            tasks.push(Task::Write(self.union(), Lexeme::Operator));
                            (f, precedence)
                        }
                        Shape::Product(f, g) => {
                            tasks.push(Task::Print(g, Precedence::Product));
                            (f, Precedence::Product)
                        }

                        Shape::Star(f) => {
                            tasks.push(Task::Write("*", Lexeme::Operator));
                            (f, Precedence::Star)
                        }
                        Shape::Extended(Extended::Anchor(anchor)) => {
                            return Some(PrintedSymbol {
                                text: anchor.to_string().into(),
                                lexeme: Lexeme::Constant,
                                position: None,
                            });
                        }
                        Shape::Extended(Extended::Binary(operator, f, g)) => {
                            let right = if operator.is_associative() {
                                own
                            } else {
                                Precedence::Intersection
                            };
                            tasks.push(Task::Print(g, right));
                            tasks.push(Task::Write(self.binary(operator), Lexeme::Operator));
                            (f, own)
                        }
                        Shape::Extended(Extended::Unary(operator, f)) => {
                            tasks.extend(self.unary_tasks(operator, f).into_iter().rev());
                            break;
                        }
                    };
                }
            }
        })
    }

    /// From left to right.
    fn unary_tasks<E>(self, operator: Unary, operand: E) -> Vec<Task<E>> {
        let sign = Task::Write(self.unary(operator), Lexeme::Operator);
        match operator {
            Unary::Complement => vec![sign, Task::Print(operand, Precedence::Complement)],
            Unary::Reversal => vec![Task::Print(operand, Precedence::Star), sign],
            Unary::Look(look) => vec![
                Task::Write(look.opening(), Lexeme::Open),
                Task::Print(operand, Precedence::Difference),
                Task::Write(")", Lexeme::Close),
            ],
        }
    }

    fn write(self, pieces: impl Iterator<Item = PrintedSymbol>, cells: usize) -> String {
        let mut text = String::with_capacity(cells.min(64));
        let mut filled = 0;
        // Where the previous symbol starts in the text.
        let mut previous = 0;
        for piece in pieces {
            if self.needs_blank(&text[previous..], &piece.text) {
                text.push(' ');
                filled += 1;
            }
            previous = text.len();
            if let &[ascii] = piece.text.as_bytes() {
                text.push(ascii.into());
                filled += 1;
            } else {
                text += &piece.text;
                filled += width(&piece.text);
            }
            if filled > cells {
                return clip(&text, cells, self.charset).into_owned();
            }
        }
        text
    }

    /// Only a symbol of several characters can run into the next.
    #[inline]
    fn needs_blank(self, left: &str, right: &str) -> bool {
        left.len() > 1 && self.syntax != Syntax::Regex && textbook::would_run_together(left, right)
    }

    fn empty(self) -> &'static str {
        match self.syntax {
            Syntax::Textbook | Syntax::Automaton => self.charset.pick("∅", "\\z"),
            Syntax::Regex => r"[^\s\S]",
        }
    }

    #[inline]
    fn letter(self, letter: Letter) -> Cow<'static, str> {
        const FROM_ZERO: &str =
            r"0123456789:;<=>?@ABCDEFGHIJKLMNOPQRSTUVWXYZ[\]^_`abcdefghijklmnopqrstuvwxyz";
        match letter.as_char() {
            Some(c) if c.is_ascii_alphanumeric() => {
                let at = c as usize - '0' as usize;
                FROM_ZERO[at..=at].into()
            }
            _ => self.spelt_letter(letter).into(),
        }
    }

    fn spelt_letter(self, letter: Letter) -> String {
        let c = letter.base();
        let mut text = String::new();
        let reserved = match self.syntax {
            Syntax::Textbook | Syntax::Automaton => textbook::is_reserved(c),
            Syntax::Regex => r"\.+*?()|[]{}^$".contains(c),
        };
        if !self.charset.shows(c) || (c == ' ' && reserved) {
            Charset::escape(c, &mut text);
        } else {
            if reserved {
                text.push('\\');
            }
            text.push(c);
        }
        if let Some(index) = letter.index() {
            self.write_index(&index, &mut text);
        }
        text
    }

    fn write_index(self, digits: &str, out: &mut String) {
        let charset = if self.subscripts {
            self.charset
        } else {
            Charset::Ascii
        };
        charset.write_index(digits, out);
    }
}

impl fmt::Debug for Expr {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&Notation::default().print(self))
    }
}
