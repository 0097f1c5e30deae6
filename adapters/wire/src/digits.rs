//! Address signals as half-octets, and the search for a number in octets of unknown meaning.

use crate::EncodeError;

const SIGNALS: &[u8; 16] = b"0123456789ABCDEF";
const SEPARATORS: &[u8] = b" -./()";

/// Reads two signals from each octet, the low half first.
pub(crate) fn unpack(octets: &[u8]) -> String {
    octets
        .iter()
        .flat_map(|octet| [octet & 0x0f, octet >> 4])
        .map(|half| char::from(SIGNALS[usize::from(half)]))
        .collect()
}

/// Packs signals low half first. Each must be a hexadecimal digit.
pub(crate) fn pack(digits: &str, filler: u8) -> Result<Vec<u8>, EncodeError> {
    let halves: Vec<u8> = digits
        .chars()
        .map(|digit| u8::try_from(digit.to_digit(16)?).ok())
        .collect::<Option<_>>()
        .ok_or_else(|| EncodeError(format!("\"{digits}\" are not digits")))?;
    Ok(halves.chunks(2).map(|pair| pair[0] | pair.get(1).unwrap_or(&filler) << 4).collect())
}

/// Where `digits` stand in `octets`: as text, or in BCD at either alignment with either half
/// of the octet first. Gives the offset of the first octet and the name of the form.
pub fn find(octets: &[u8], digits: &str) -> Option<(usize, &'static str)> {
    if digits.is_empty() {
        return None;
    }
    let high_first = || {
        let swapped: Vec<u8> = octets.iter().map(|octet| octet.rotate_left(4)).collect();
        unpack(&swapped).find(digits)
    };
    if let Some(half) = unpack(octets).find(digits).or_else(high_first) {
        return Some((half / 2, "in BCD"));
    }
    Some((find_text(octets, digits)?, "as text"))
}

/// Where `digits` stand in `octets` as text, which may be grouped as in `(020) 7946-0001`.
pub fn find_text(octets: &[u8], digits: &str) -> Option<usize> {
    let first = digits.as_bytes().first()?;
    (0..octets.len()).filter(|start| octets[*start] == *first).find(|start| {
        let text = octets[*start..].iter().filter(|octet| !SEPARATORS.contains(octet));
        text.take(digits.len()).eq(digits.as_bytes())
    })
}

/// As [`find`], for the two codings in which text reaches a mobile (TS 23.038 6.1.2, 6.2.3).
/// Both have digits and punctuation where ASCII has.
pub fn find_mobile_text(octets: &[u8], digits: &str) -> Option<(usize, &'static str)> {
    let bits = 8 * octets.len();
    let septet = |bit: usize| {
        let pair = [octets[bit / 8], octets.get(bit / 8 + 1).copied().unwrap_or(0)];
        (u16::from_le_bytes(pair) >> (bit % 8)) as u8 & 0x7f
    };
    let packed = (0..7).find_map(|first| {
        let text: Vec<_> = (first..bits.saturating_sub(6)).step_by(7).map(septet).collect();
        Some(((first + 7 * find_text(&text, digits)?) / 8, "as 7-bit text"))
    });
    let narrow = |pair: &[u8]| if pair[0] == 0 { pair[1] } else { 0 };
    packed.or_else(|| {
        (0..2).find_map(|first| {
            let text: Vec<_> = octets.get(first..)?.chunks_exact(2).map(narrow).collect();
            Some((first + 2 * find_text(&text, digits)?, "as UCS-2 text"))
        })
    })
}

#[cfg(test)]
mod tests {
    use super::{find, find_mobile_text};

    #[test]
    fn a_number_is_found_in_every_form() {
        let found = |octets: &str| find(&hex::decode(octets).unwrap(), "2079460001");
        assert_eq!(found("ff0297640010"), Some((1, "in BCD")));
        assert_eq!(found("ffff217049060001"), Some((2, "in BCD")), "after one other digit");
        assert_eq!(found("2079460001"), Some((0, "in BCD")), "high half first");
        assert_eq!(found("2b32303739343630303031"), Some((1, "as text")));
        assert_eq!(find(b"Call (020) 7946-0001", "2079460001"), Some((7, "as text")));
        assert_eq!(find(b"20 7946x0001", "2079460001"), None);
        assert_eq!(found("0297640020"), None, "the last digit differs");
        assert_eq!(found("02976400"), None, "only a part");
    }

    #[test]
    fn a_number_is_found_in_the_texts_of_a_mobile() {
        let found = |octets: &str| find_mobile_text(&hex::decode(octets).unwrap(), "7700900123");
        assert_eq!(
            found("46f9bb0d82dd6e3018280783c56433"),
            Some((5, "as 7-bit text")),
            "From 07700 900123"
        );
        assert_eq!(found("ff6e37182c0783c56433"), Some((1, "as 7-bit text")), "after a fill bit");
        assert_eq!(
            found("0800300037003700300030003900300030003100320033"),
            Some((3, "as UCS-2 text"))
        );
        assert_eq!(found("b71b0c9683c162321a"), None, "the last digit differs");
        assert_eq!(found(""), None);
    }
}
