//! Undoes what a word processor or a web page does to the syntax of YAML.

use super::spelling::is_dash;

/// Each opening quote, with those that may close it.
const QUOTES: [(char, &[char]); 7] = [
    ('“', &['”', '“', '"']),
    ('”', &['”']),
    ('„', &['“', '”']),
    ('‘', &['’', '\'']),
    ('’', &['’']),
    ('‚', &['‘', '’']),
    ('«', &['»']),
];

fn is_odd_space(c: char) -> bool {
    matches!(c, '\u{a0}' | '\u{2000}'..='\u{200a}' | '\u{202f}' | '\u{3000}')
}

fn has_no_width(c: char) -> bool {
    matches!(c, '\u{200b}' | '\u{feff}')
}

/// The text with plain spaces outside quotes, and with hyphens before the items of lists, unless
/// it has those already. Every line stays where it is.
pub(super) fn tidied(text: &str) -> Option<String> {
    let is_odd = |c| is_odd_space(c) || has_no_width(c) || is_dash(c);
    if text.is_ascii() || !text.contains(is_odd) {
        return None;
    }
    let mut tidy = String::with_capacity(text.len());
    text.split_inclusive(['\n', '\r']).for_each(|line| tidy_line(line, &mut tidy));
    (tidy != text).then_some(tidy)
}

fn tidy_line(line: &str, tidy: &mut String) {
    let (mut quote, mut last, mut is_lead) = (None, ' ', true);
    for (at, written) in line.char_indices() {
        let rest = &line[at + written.len_utf8()..];
        let c = match written {
            _ if quote.is_some() => written,
            _ if has_no_width(written) => continue,
            // `Lab #3` with a no-break space is a name, and would become a comment.
            _ if is_odd_space(written) && (last == ' ' || !is_numbered(rest)) => ' ',
            _ if is_lead && is_dash(written) && opens_item(rest) => '-',
            _ => written,
        };
        match quote {
            Some(open) if open == c && last != '\\' => quote = None,
            None if matches!(c, '"' | '\'') && " [{,".contains(last) => quote = Some(c),
            _ => {}
        }
        is_lead &= c == ' ';
        last = c;
        tidy.push(c);
    }
}

fn is_numbered(rest: &str) -> bool {
    rest.strip_prefix('#').is_some_and(|after| after.starts_with(|c: char| !c.is_whitespace()))
}

/// Whether a mapping or a list follows the dash. Otherwise it belongs to a sentence.
fn opens_item(rest: &str) -> bool {
    let word = rest.strip_prefix(char::is_whitespace).and_then(|r| r.split_whitespace().next());
    word.is_some_and(|word| word.ends_with(':') || word.starts_with(['{', '[']))
}

/// What stands between typographic quotes, if they enclose all of `text`.
pub(super) fn unquoted(text: &str) -> &str {
    if text.as_bytes().first().is_none_or(u8::is_ascii) {
        return text;
    }
    let inner = QUOTES.iter().find_map(|(open, close)| {
        let inner = text.strip_prefix(*open)?.strip_suffix(*close)?;
        (!inner.contains(*open) && !inner.contains(*close)).then(|| inner.trim())
    });
    inner.unwrap_or(text)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn syntax_is_restored_and_prose_is_left_alone() {
        for (pasted, tidy) in [
            ("~~a:~[1,~2]~# b", Some("  a: [1, 2] # b")),
            ("–~id: x\r~~— { a: 1 }", Some("- id: x\r  - { a: 1 }")),
            ("\u{feff}a\u{200b}: it's~so", Some("a: it's so")),
            ("a: Lab~#3", None),
            ("a: [\"x~y\", 'x~y']", None),
            ("a: >\n  – and so on – to: here", None),
        ] {
            assert_eq!(tidied(&pasted.replace('~', "\u{a0}")).as_deref(), tidy, "{pasted}");
        }
    }

    #[test]
    fn only_quotes_around_the_whole_text_go() {
        for quoted in ["“44”", "„44“", "‘44’", "”44”", "« 44 »"] {
            assert_eq!(unquoted(quoted), "44");
        }
        for prose in ["“A” or “B”", "“Withheld” is shown", "”", "été"] {
            assert_eq!(unquoted(prose), prose);
        }
    }
}
