//! The markup of LaTeX and Markdown: `$…$`, fonts, and the sizes of brackets.

use super::context::{Bracket, Context, Formula, Previous};
use super::cursor::Cursor;
use super::spelling::{self, Command};
use crate::expr::token::{TokenKind, Union};

/// Moves past a LaTeX command that we know, or not at all.
pub fn command(cursor: &mut Cursor, context: &Context) -> Option<Command> {
    let start = cursor.at;
    if cursor.eat('\\')
        && let Some(command) = spelling::command(cursor.word(), context.innermost().is_some())
    {
        return Some(command);
    }
    cursor.at = start;
    None
}

/// Moves past the brace after a font command. In `\mathtt{a}_1` it moves up to the index, and
/// gives the letter.
pub fn indexed_base(cursor: &mut Cursor) -> Option<char> {
    cursor.blanks();
    cursor.eat('{');
    let inside = cursor.at;
    if let Some(base) = cursor.take(|c| c.is_alphanumeric().then_some(c))
        && cursor.eat('}')
        && cursor.peek() == Some('_')
    {
        return Some(base);
    }
    cursor.at = inside;
    None
}

/// What follows `\left`, `\big` and their like.
pub fn sized_bracket(cursor: &mut Cursor, context: &mut Context) -> Option<TokenKind> {
    cursor.blanks();
    let mut is = |spellings: [&str; 2]| spellings.iter().any(|text| cursor.eat_raw(text));
    if is(["(", "["]) {
        Some(context.open(Bracket::Parenthesis))
    } else if is([")", "]"]) {
        Some(context.close_parenthesis())
    } else if is([r"\{", r"\lbrace"]) {
        Some(context.open(Bracket::Set))
    } else if is([r"\}", r"\rbrace"]) {
        Some(context.close_brace())
    } else if is(["|", r"\vert"]) {
        Some(TokenKind::Union(Union::Bar))
    } else {
        None
    }
}

/// A formula opens at the start of the text, after another formula, or before LaTeX. Any other
/// `$` is likelier a letter or ε, so it is left to be a mistake.
pub fn skip_dollars(cursor: &mut Cursor, context: &mut Context) -> bool {
    if let Formula::Open(sign) = context.formula {
        let closes = cursor.eat_raw(sign);
        if closes {
            context.formula = Formula::Closed;
        }
        return closes;
    }
    let opens = context.previous == Previous::Nothing
        || context.formula == Formula::Closed
        || cursor.ahead(|cursor| [r"$\", "$^", "$_"].iter().any(|text| cursor.eat_raw(text)));
    if opens {
        cursor.advance();
        context.formula = Formula::Open(if cursor.eat_raw("$") { "$$" } else { "$" });
    }
    opens
}

/// Moves past a command of spacing or style, or a font command without braces.
pub fn skip_style(cursor: &mut Cursor, context: &Context) -> bool {
    let start = cursor.at;
    let is_style = match command(cursor, context) {
        Some(Command::Ignored) => true,
        Some(Command::Font) => !cursor.ahead(|cursor| {
            cursor.blanks();
            cursor.eat('{')
        }),
        _ => false,
    };
    if !is_style {
        cursor.at = start;
    }
    is_style
}
