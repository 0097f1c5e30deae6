//! What holds for any input, tried from a fixed seed.

use conform7_wire::q931::{decode, encode, reference};
use conform7_wire::{Message, Value, digits};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::RngSeed;

use crate::{CALL, SETUP, from_libpri, number, octets};

/// A real message with a few octets changed, which reaches deeper than noise does.
fn damaged() -> impl Strategy<Value = Vec<u8>> {
    let real = select(from_libpri().map(|(octets, _)| octets).collect::<Vec<_>>());
    (real, vec(any::<(Index, u8)>(), 1..4)).prop_map(|(mut octets, changes)| {
        changes.into_iter().for_each(|(index, octet)| *index.get_mut(&mut octets) = octet);
        octets
    })
}

fn with_length(code: u8, contents: &[u8]) -> Vec<u8> {
    [&[code, contents.len() as u8], contents].concat()
}

/// A facility whose component is made of likely pieces in any order.
fn facility() -> impl Strategy<Value = Vec<u8>> {
    let pieces =
        "020101 0201ff 02028000 02020003 0200 800101 0500 3003020103 3080 0000 060104 1f 81";
    let pieces = vec(select(pieces.split(' ').map(octets).collect::<Vec<_>>()), 0..6);
    (0xa0..0xa6u8, pieces, any::<bool>()).prop_map(|(tag, pieces, is_definite)| {
        let component = if is_definite {
            with_length(tag, &pieces.concat())
        } else {
            [vec![tag, 0x80], pieces.concat(), vec![0, 0]].concat()
        };
        with_length(0x1c, &[vec![0x91], component].concat())
    })
}

/// A SETUP whose elements are well framed and hold anything.
fn framed_noise() -> impl Strategy<Value = Vec<u8>> {
    let code = prop_oneof![0..0x80u8, select(octets("08 14 18 4c 4d 6c 6d 70 74 79"))];
    let variable = (code, vec(any::<u8>(), 0..6)).prop_map(|(code, all)| with_length(code, &all));
    let element = prop_oneof![4 => variable, 2 => facility(), 1 => vec(0x80..=0xffu8, 1)];
    vec(element, 1..6).prop_map(|elements| [octets(SETUP), elements.concat()].concat())
}

/// The order of different elements says nothing. That of elements of one kind does.
fn meaning(message: Message) -> (&'static str, Vec<(&'static str, Value)>) {
    let mut fields: Vec<_> = message.fields.into_iter().collect();
    fields.sort_by_key(|(name, _)| *name);
    for (_, value) in &mut fields {
        if let Value::List(entries) = value {
            entries.sort_by_key(|e| e.as_group().map(|e| (e.number("codeset"), e.number("code"))));
        }
    }
    (message.name, fields)
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 20_000,
        rng_seed: RngSeed::Fixed(931),
        failure_persistence: None,
        ..Default::default()
    })]

    #[test]
    fn a_message_keeps_its_meaning_or_the_error_points_inside_it(
        octets in prop_oneof![1 => vec(0..10u8, 0..8), 2 => damaged(), 5 => framed_noise()],
    ) {
        match decode(&octets) {
            Ok(first) => {
                prop_assert_eq!(reference(&octets), Some(first.reference));
                let again = decode(&encode(first.reference, &first.message).unwrap()).unwrap();
                prop_assert_eq!(again.reference, first.reference);
                prop_assert_eq!(meaning(again.message), meaning(first.message));
            }
            Err(error) => prop_assert!(error.offset <= octets.len()),
        }
    }

    #[test]
    fn a_message_cut_short_is_an_error_unless_it_ends_with_an_element(
        whole in select(from_libpri().map(|(octets, _)| octets).collect::<Vec<_>>()),
        cut in any::<Index>(),
    ) {
        let part = &whole[..cut.index(whole.len())];
        if let Ok(decoded) = decode(part) {
            let all = decode(&whole).unwrap().message.fields;
            prop_assert!(decoded.message.fields.iter().all(|(name, value)| all.get(name) == Some(value)));
            prop_assert_eq!(encode(decoded.reference, &decoded.message).unwrap(), part);
        }
    }

    #[test]
    fn digits_are_found_wherever_they_stand_in_a_number(lead in "[0-9]{0,5}", wanted in "[0-9]{6,12}") {
        let connect = Message::new("CONNECT").with("connected_number", number(&(lead + &wanted)));
        prop_assert!(digits::find(&encode(CALL, &connect).unwrap(), &wanted).is_some());
    }
}
