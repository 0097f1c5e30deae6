//! From octets to text: UTF-8, UTF-16 and Windows-1252.

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

/// The no-break space, and the quotes, dashes and dots of Windows-1252.
const PUNCTUATION: &[u8] = b"\xa0\xab\xbb\x82\x84\x85\x91\x92\x93\x94\x95\x96\x97";
/// Its unassigned codes, and signs that Western text does not use: `ƒˆ˜¨¯¸¤`.
const UNUSED: &[u8] = b"\x81\x8d\x8f\x90\x9d\x83\x88\x98\xa8\xaf\xb8\xa4";
/// `£³¹¾¿`, which are letters in Windows-1250.
const SIGNS: &[u8] = b"\xa3\xb3\xb9\xbe\xbf";

/// Why some octets have no single reading.
pub(super) struct Unreadable {
    /// The best reading, to show the place in.
    pub text: String,
    pub offset: usize,
    pub cause: &'static str,
}

pub(super) fn decode(octets: &[u8]) -> Result<String, Unreadable> {
    let marked = Encoding::for_bom(octets);
    let (encoding, mark) = marked.unwrap_or_else(|| (unmarked(octets), 0));
    let (text, is_damaged) = encoding.decode_without_bom_handling(&octets[mark..]);
    // YAML parsers take NUL for the end of the file, and would drop the rest in silence.
    let (offset, cause) = match text.find('\0') {
        Some(offset) => (offset, "this is not UTF-8, UTF-16 or Windows-1252 text"),
        None if !is_damaged => return Ok(text.into_owned()),
        None => {
            let offset = text.find(char::REPLACEMENT_CHARACTER).unwrap_or(0);
            match encoding == UTF_8 {
                false => (offset, "this UTF-16 text is damaged or cut short"),
                true if marked.is_none() && !holds_utf8(octets) => return western(octets),
                true => (offset, "this character is not UTF-8, though the rest of the file is"),
            }
        }
    };
    Err(Unreadable { text: text.into_owned(), offset, cause })
}

/// Our files are mostly ASCII, so in UTF-16 most of every second octet is zero.
fn unmarked(octets: &[u8]) -> &'static Encoding {
    let units = octets[..octets.len().min(512)].as_chunks::<2>().0;
    let is_high = |half: usize| {
        let ascii = units.iter().filter(|unit| unit[half] == 0 && unit[1 - half] != 0);
        ascii.count() * 2 > units.len()
    };
    match (is_high(0), is_high(1)) {
        (true, _) => UTF_16BE,
        (_, true) => UTF_16LE,
        _ => UTF_8,
    }
}

/// Whether it has an accent, a quote or a dash in UTF-8. Other valid sequences arise by chance,
/// as from the `é »` of French.
fn holds_utf8(octets: &[u8]) -> bool {
    let mut valid = octets.utf8_chunks().flat_map(|chunk| chunk.valid().chars());
    valid.any(|c| matches!(c, '\u{a0}'..='\u{ff}' | '\u{2000}'..='\u{20ff}'))
}

fn western(octets: &[u8]) -> Result<String, Unreadable> {
    let read = |octets| WINDOWS_1252.decode_without_bom_handling(octets).0.into_owned();
    match (0..octets.len()).find(|place| is_foreign(&octets[*place..])) {
        None => Ok(read(octets)),
        Some(place) => Err(Unreadable {
            text: read(octets),
            offset: read(&octets[..place]).len(),
            cause: "this is not UTF-8, and seems to be in another code page than Windows-1252",
        }),
    }
}

/// Whether the text starts as no Western text would.
fn is_foreign(text: &[u8]) -> bool {
    match text {
        [first, ..] if UNUSED.contains(first) => true,
        [b'a'..=b'z', sign, b'a'..=b'z', ..] => SIGNS.contains(sign),
        // Words in other scripts have no ASCII at all. A row of one sign is an ornament.
        [0x80..=0xff, 0x80..=0xff, 0x80..=0xff, 0x80..=0xff, ..] => {
            let letters: Vec<_> = text[..4].iter().filter(|o| !PUNCTUATION.contains(o)).collect();
            letters.len() >= 3 && letters.iter().any(|letter| *letter != letters[0])
        }
        _ => false,
    }
}

#[cfg(test)]
mod tests {
    use super::decode;

    #[test]
    fn each_encoding_gives_the_same_text() {
        for octets in [
            &b"a: \xc3\xa9\xe2\x82\xac"[..],
            b"\xef\xbb\xbfa: \xc3\xa9\xe2\x82\xac",
            b"a: \xe9\x80",
            b"\xff\xfea\0:\0 \0\xe9\0\xac\x20",
            b"\xfe\xff\0a\0:\0 \0\xe9\x20\xac",
            b"a\0:\0 \0\xe9\0\xac\x20",
            b"\0a\0:\0 \0\xe9\x20\xac",
        ] {
            assert_eq!(decode(octets).ok().as_deref(), Some("a: é€"), "{octets:x?}");
        }
    }

    #[test]
    fn western_text_that_is_utf8_in_places_is_still_read() {
        let text =
            decode(b"\xab\xa0\xe9t\xe9\xa0\xbb \x84Fu\xdf\x93 \xfe\xfd\xf0ing \xb7\xb7\xb7\xb7");
        assert_eq!(text.ok().unwrap(), "«\u{a0}été\u{a0}» „Fuß“ þýðing ····");
    }

    #[test]
    fn what_has_no_single_reading_is_refused_at_its_place() {
        for (octets, before, cause) in [
            (&b"\xc3\xa9 \xe9"[..], "é ", "the rest of the file is"),
            (b"\xef\xbb\xbfa \xe9", "a ", "the rest of the file is"),
            (b"\xe9 \xcc\xee\xf1\xea\xe2\xe0", "é ", "another code page"),
            (b"a \x83T\x83X", "a ", "another code page"),
            (b"a \x93\x8c\x8b\x9e", "a ", "another code page"),
            (b"Wroc\xb3aw", "Wro", "another code page"),
            (b"\xff\xfea\0b", "a", "cut short"),
            (b"\xff\xfe\0\0a\0\0\0", "", "not UTF-8, UTF-16"),
            (b"abcd\0ef", "abcd", "not UTF-8, UTF-16"),
        ] {
            let fault = decode(octets).expect_err(cause);
            assert_eq!(&fault.text[..fault.offset], before);
            assert!(fault.cause.contains(cause), "{}", fault.cause);
        }
    }
}
