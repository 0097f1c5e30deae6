//! The little Markdown that the TSS&TP needs, safe for any text that a suite holds.

/// Text that shows as it is written, in a paragraph or a table.
pub fn text(text: &str) -> String {
    let mut out = String::new();
    let characters: Vec<_> = text.chars().collect();
    for (index, &c) in characters.iter().enumerate() {
        let is_in_word = |at: Option<usize>| {
            at.and_then(|at| characters.get(at)).is_some_and(|c| c.is_alphanumeric())
        };
        let is_markup = match c {
            '_' => !is_in_word(index.checked_sub(1)) || !is_in_word(Some(index + 1)),
            '#' | '-' | '+' => index == 0,
            _ => r"\`*[]<>|~&$".contains(c),
        };
        if is_markup {
            out.push('\\');
        }
        out.push(if c.is_control() { ' ' } else { c });
    }
    out
}

/// The name of an id's anchor. Forges keep only these characters in one.
fn slug(id: &str) -> String {
    let kept = |c: char| if c.is_ascii_alphanumeric() || c == '_' { c } else { '-' };
    id.to_lowercase().chars().map(kept).collect()
}

/// A link to the heading or the anchor with this id.
pub fn link(label: &str, page: &str, id: &str) -> String {
    format!("[{}]({page}#{})", text(label), slug(id))
}

pub fn anchor(id: &str) -> String {
    format!("<a id=\"{}\"></a>", slug(id))
}

pub fn table<S: AsRef<str>>(headings: &[S], rows: impl IntoIterator<Item = Vec<String>>) -> String {
    let line = |cells: Vec<&str>| format!("| {} |\n", cells.join(" | "));
    let mut out = line(headings.iter().map(S::as_ref).collect());
    out += &format!("|{}\n", "---|".repeat(headings.len()));
    out.extend(rows.into_iter().map(|row| line(row.iter().map(String::as_str).collect())));
    out + "\n"
}
