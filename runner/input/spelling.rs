//! Which ways of typing a name or a number mean the same.

use std::borrow::Cow;

/// Hyphens, dashes and the minus sign.
pub(super) fn is_dash(c: char) -> bool {
    matches!(c, '\u{2010}'..='\u{2015}' | '\u{2212}')
}

/// Soft hyphens, joiners and marks of direction, such as address books put around a number.
fn is_invisible(c: char) -> bool {
    matches!(
        c,
        '\u{ad}' | '\u{200b}'..='\u{200f}' | '\u{202a}'..='\u{202e}' | '\u{2060}'..='\u{2069}' | '\u{feff}'
    )
}

/// A word or a number without what a word processor adds, and without space around it.
pub fn plain(text: &str) -> Cow<'_, str> {
    if text.is_ascii() {
        return text.trim().into();
    }
    let typed = text.chars().filter(|c| !is_invisible(*c)).map(|c| match c {
        _ if is_dash(c) => '-',
        _ if c.is_whitespace() => ' ',
        _ => c,
    });
    typed.collect::<String>().trim().to_owned().into()
}

/// Whether `written` is `name` in some letter case.
pub fn same(written: &str, name: &str) -> bool {
    let (written, name) = (plain(written), plain(name));
    written.eq_ignore_ascii_case(&name)
        || (!written.is_ascii()
            && !name.is_ascii()
            && written.to_lowercase() == name.to_lowercase())
}

/// The one of `all` that is called `written`: exactly so, or else in another letter case.
pub fn named<'a, T>(
    written: &str,
    mut all: impl Iterator<Item = T> + Clone,
    name_of: impl Fn(&T) -> &'a str,
) -> Option<T> {
    let exact = all.clone().find(|one| name_of(one) == written);
    exact.or_else(|| {
        let written = plain(written);
        all.find(|one| same(&written, name_of(one)))
    })
}

/// The signals of a number that may have a plus before it, and spaces and dashes in it.
pub fn signals(text: &str) -> String {
    let text = plain(text);
    text.strip_prefix('+').unwrap_or(&text).replace([' ', '-'], "")
}
