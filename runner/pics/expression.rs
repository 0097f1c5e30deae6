//! Conditions on PICS items: `a and not (b or c)`.

use std::fmt;
use std::iter::Peekable;

use crate::input::{Diagnostics, Node, Span, named, same};

const MOST_WORDS: usize = 500;

#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Expression {
    Item(String),
    Not(Box<Expression>),
    All(Vec<Expression>),
    Any(Vec<Expression>),
}

impl Expression {
    /// Parses a condition on the `known` items.
    pub fn read(node: &Node, known: &[&str], errors: &mut Diagnostics) -> Option<Self> {
        let spaced = errors.text(node)?.replace('(', " ( ").replace(')', " ) ");
        if spaced.split_whitespace().nth(MOST_WORDS).is_some() {
            let cause = format!("this condition has over {MOST_WORDS} words and brackets");
            return errors.at(&node.span, cause, "split the purpose");
        }
        let words = spaced.split_whitespace().peekable();
        let mut parser = Parser { words, known, place: &node.span, errors };
        let expression = parser.any()?;
        match parser.words.next() {
            None => Some(expression),
            Some(word) => parser.errors.at(
                &node.span,
                format!("`{word}` is out of place"),
                "join items with `and` or `or`",
            ),
        }
    }

    /// The same condition, with `second` accepted wherever `item` is asked for.
    pub fn widened(self, item: &str, second: &str) -> Self {
        let each = |parts: Vec<Self>| parts.into_iter().map(|p| p.widened(item, second)).collect();
        match self {
            Self::Item(ref name) if name == item => {
                Self::Any(vec![self, Self::Item(second.into())])
            }
            Self::Item(_) | Self::Not(_) => self,
            Self::All(parts) => Self::All(each(parts)),
            Self::Any(parts) => Self::Any(each(parts)),
        }
    }

    pub fn holds(&self, claimed: &dyn Fn(&str) -> bool) -> bool {
        match self {
            Self::Item(item) => claimed(item),
            Self::Not(inner) => !inner.holds(claimed),
            Self::All(parts) => parts.iter().all(|part| part.holds(claimed)),
            Self::Any(parts) => parts.iter().any(|part| part.holds(claimed)),
        }
    }

    /// The answers that give the expression the value it has, as in "service.clip is no".
    pub fn explain(&self, claimed: &dyn Fn(&str) -> bool) -> String {
        let value = self.holds(claimed);
        match self {
            Self::Item(item) => format!("{item} is {}", if value { "yes" } else { "no" }),
            Self::Not(inner) => inner.explain(claimed),
            Self::All(parts) | Self::Any(parts) => {
                let one_suffices = matches!(self, Self::Any(_)) == value;
                let deciding = parts.iter().filter(|part| part.holds(claimed) == value);
                let deciding = deciding.take(if one_suffices { 1 } else { parts.len() });
                deciding.map(|part| part.explain(claimed)).collect::<Vec<_>>().join(" and ")
            }
        }
    }
}

impl fmt::Display for Expression {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (parts, joint) = match self {
            Self::Item(item) => return f.write_str(item),
            Self::Not(inner) if matches!(**inner, Self::Item(_)) => {
                return write!(f, "not {inner}");
            }
            Self::Not(inner) => return write!(f, "not ({inner})"),
            Self::All(parts) => (parts, " and "),
            Self::Any(parts) => (parts, " or "),
        };
        let show = |part: &Self| match part {
            Self::Any(_) => format!("({part})"),
            _ => part.to_string(),
        };
        f.write_str(&parts.iter().map(show).collect::<Vec<_>>().join(joint))
    }
}

struct Parser<'a> {
    words: Peekable<std::str::SplitWhitespace<'a>>,
    known: &'a [&'a str],
    place: &'a Span,
    errors: &'a mut Diagnostics,
}

impl Parser<'_> {
    fn any(&mut self) -> Option<Expression> {
        self.joined("or", Self::all, Expression::Any)
    }

    fn all(&mut self) -> Option<Expression> {
        self.joined("and", Self::single, Expression::All)
    }

    fn joined(
        &mut self,
        joint: &str,
        part: fn(&mut Self) -> Option<Expression>,
        join: fn(Vec<Expression>) -> Expression,
    ) -> Option<Expression> {
        let mut parts = vec![part(self)?];
        while self.words.next_if(|word| same(word, joint)).is_some() {
            parts.push(part(self)?);
        }
        Some(if parts.len() == 1 { parts.remove(0) } else { join(parts) })
    }

    fn single(&mut self) -> Option<Expression> {
        let folded = |word| ["not", "and", "or"].into_iter().find(|known| same(word, known));
        match self.words.next().map(|word| folded(word).unwrap_or(word)) {
            Some("not") => Some(Expression::Not(Box::new(self.single()?))),
            Some("(") => {
                let inner = self.any()?;
                let closed = self.words.next_if_eq(&")").map(|_| inner);
                closed.or_else(|| self.errors.at(self.place, "a bracket is not closed", "add `)`"))
            }
            None | Some(")" | "and" | "or") => self.errors.at(
                self.place,
                "the condition lacks a PICS item",
                "write it as in `a and not b`",
            ),
            Some(item) => match named(item, self.known.iter(), |known| known) {
                Some(known) => Some(Expression::Item((*known).into())),
                None => {
                    self.errors.unknown(self.place, "PICS item", item, self.known.iter().copied())
                }
            },
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::input::Source;

    fn read(text: &str) -> Result<Expression, String> {
        let mut errors = Diagnostics::default();
        let node = Node::parse(&Source::new("select", text), &mut errors).unwrap();
        let expression = Expression::read(&node, &["a", "b", "c"], &mut errors);
        errors.finish(expression).map_err(|errors| errors.to_string())
    }

    #[test]
    fn not_binds_before_and_and_that_before_or() {
        let expression = read("a or not b and c").unwrap();
        for bits in 0..8 {
            let [a, b, c] = [bits & 1 != 0, bits & 2 != 0, bits & 4 != 0];
            let claimed = |item: &str| [a, b, c][usize::from(item.as_bytes()[0] - b'a')];
            assert_eq!(expression.holds(&claimed), a || (!b && c), "{bits:03b}");
        }
    }

    #[test]
    fn the_explanation_names_the_deciding_answers() {
        let only_a = |item: &str| item == "a";
        assert_eq!(read("a and b").unwrap().explain(&only_a), "b is no");
        assert_eq!(read("not a and b").unwrap().explain(&only_a), "a is yes");
        assert_eq!(read("a and (b or c)").unwrap().explain(&only_a), "b is no and c is no");
    }

    #[test]
    fn it_prints_as_it_reads() {
        assert_eq!(read("a and not(b or c)").unwrap().to_string(), "a and not (b or c)");
        assert_eq!(read("(a or b) and c").unwrap().to_string(), "(a or b) and c");
    }

    #[test]
    fn syntax_errors_say_what_is_wrong() {
        for (text, cause) in [
            ("a and", "lacks a PICS item"),
            ("(a or b", "not closed"),
            ("a b", "`b` is out of place"),
            ("a and d", "unknown PICS item `d`"),
        ] {
            assert!(read(text).unwrap_err().contains(cause), "{text}");
        }
    }
}
