//! XML, parsed within bounds and without entities, and ways to look into it.

use roxmltree::{Document, Error, Node, ParsingOptions};

use super::context::{Context, Fallible};

/// Bounds on what the XML parser holds, and on what it compares pair by pair.
const MAX_NODES: u32 = 8_000_000;
const MAX_ATTRIBUTES: usize = 4_000_000;
const MAX_ATTRIBUTES_IN_A_TAG: usize = 1000;
const MAX_NAMESPACES: usize = 100;

pub fn parse<'t>(context: &Context<'t>) -> Fallible<Document<'t>> {
    // Blank lines before the declaration come from pasting, and do no harm.
    let text = context.text.trim_start();
    let attributes = |part: &str| part.matches('=').count();
    let is_crowded = |tag: &str| {
        attributes(tag) > MAX_ATTRIBUTES_IN_A_TAG
            && tag.matches(['"', '\'']).count() > MAX_ATTRIBUTES_IN_A_TAG
    };
    if attributes(text) > MAX_ATTRIBUTES
        || text.matches("xmlns").count() > MAX_NAMESPACES
        || text.split('<').any(is_crowded)
    {
        return Err(context.general_error("this XML has far more attributes than a JFLAP file"));
    }
    let options = ParsingOptions {
        nodes_limit: MAX_NODES,
        ..ParsingOptions::default()
    };
    Document::parse_with_options(text, options).map_err(|error| {
        let end = context.at(context.text.trim_end().len());
        match error {
            Error::DtdDetected => {
                let place = context.at(context.text.find("<!DOCTYPE").unwrap_or(0));
                context.error(
                    place,
                    "a JFLAP file has no `<!DOCTYPE`, and entities are not expanded",
                )
            }
            Error::NodesLimitReached => {
                context.general_error("this XML has too many elements to read")
            }
            Error::UnclosedRootNode | Error::UnexpectedEndOfStream => context.error(
                end,
                "malformed XML: the file ends before its elements are closed",
            ),
            Error::NoRootNode => context.error(end, "malformed XML: there is no `<structure>`"),
            error => {
                let message = error
                    .to_string()
                    .replace(&format!(" at {}", error.pos()), "");
                let line = text
                    .split('\n')
                    .nth(error.pos().row as usize - 1)
                    .unwrap_or(end);
                context.error(
                    line,
                    format!(
                        "malformed XML: {}",
                        &message[..message.floor_char_boundary(200)]
                    ),
                )
            }
        }
    })
}

/// The element as it is written.
pub fn source<'t>(node: Node<'_, 't>) -> &'t str {
    &node.document().input_text()[node.range()]
}

pub fn children<'a, 't>(
    parent: Node<'a, 't>,
    tag: &'static str,
) -> impl Iterator<Item = Node<'a, 't>> {
    parent.children().filter(move |node| node.has_tag_name(tag))
}

pub fn child<'a, 't>(parent: Node<'a, 't>, tag: &'static str) -> Option<Node<'a, 't>> {
    children(parent, tag).next()
}

/// All of an element's own text, which a comment may have cut in two.
pub fn text_of(element: Node) -> String {
    element
        .children()
        .filter(Node::is_text)
        .filter_map(|node| node.text())
        .collect()
}
