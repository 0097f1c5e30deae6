//! What holds for any input, tried from a fixed seed.

use conform7_wire::bssap::Bssap;
use conform7_wire::dtap::{self, Direction::Uplink};
use conform7_wire::sccp::{Pdu, Reassembly};
use conform7_wire::{Fields, Message, Value, digits};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::RngSeed;

use crate::bssap::framed;
use crate::{BSSMAP, DTAP, SCCP, octets, rows};

fn sound(table: &'static str) -> impl Strategy<Value = Vec<u8>> {
    select(rows(table).map(|(octets, _)| octets).collect::<Vec<_>>())
}

/// Noise, or a sound message that is damaged or cut short, which reaches deeper.
fn hostile(table: &'static str) -> impl Strategy<Value = Vec<u8>> {
    let octet = prop_oneof![any::<u8>(), 0..16u8];
    let damaged = (sound(table), vec((any::<Index>(), octet), 1..4));
    let damaged = damaged.prop_map(|(mut octets, changes)| {
        changes.into_iter().for_each(|(index, octet)| *index.get_mut(&mut octets) = octet);
        octets
    });
    let cut =
        (sound(table), any::<Index>()).prop_map(|(all, end)| all[..end.index(all.len())].into());
    prop_oneof![1 => vec(any::<u8>(), 0..12), 1 => cut, 6 => damaged]
}

/// A SETUP whose elements are well framed and hold anything.
fn framed_noise() -> impl Strategy<Value = Vec<u8>> {
    let counted = (select(octets("04 08 1c 3a 4c 4d 5c 5d 5e 62 74 7e")), vec(any::<u8>(), 1..6));
    let counted = counted.prop_map(|(code, all)| [vec![code, all.len() as u8], all].concat());
    let signal = any::<u8>().prop_map(|value| vec![0x34, value]);
    let element = prop_oneof![6 => counted, 1 => signal, 1 => vec(0x80..0xd0u8, 1)];
    vec(element, 1..6).prop_map(|elements| [vec![0x03, 0x05], elements.concat()].concat())
}

/// The order of different elements says nothing. That of elements of one kind does.
fn meaning(message: Message) -> (&'static str, Vec<(&'static str, Value)>) {
    let mut fields: Vec<_> = message.fields.into_iter().collect();
    fields.sort_by_key(|(name, _)| *name);
    for (_, value) in &mut fields {
        if let Value::List(entries) = value {
            entries.sort_by_key(|entry| entry.as_group().map(|entry| entry.number("code")));
        }
    }
    (message.name, fields)
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 20_000,
        rng_seed: RngSeed::Fixed(24_008),
        failure_persistence: None,
        ..Default::default()
    })]

    #[test]
    fn sccp_keeps_its_meaning_or_the_error_points_inside_it(octets in hostile(SCCP)) {
        match Pdu::decode(&octets) {
            Ok(pdu) => prop_assert_eq!(Pdu::decode(&pdu.encode().unwrap()), Ok(pdu)),
            Err(error) => prop_assert!(error.offset <= octets.len()),
        }
    }

    #[test]
    fn reassembly_gives_only_whole_runs_of_segments(marks in vec(select(octets("80 81 82 00 01 02")), 0..12)) {
        let mut reassembly = Reassembly::default();
        for mark in marks {
            let text = format!("11 01 0f 04060809 024206 024207 01{mark:02x} 1004{mark:02x}070000 00");
            if let Ok(Some(whole)) = reassembly.push(1, &Pdu::decode(&octets(&text)).unwrap()) {
                prop_assert!(["80", "8100", "820100"].contains(&&*hex::encode(whole)));
            }
        }
    }

    #[test]
    fn bssmap_keeps_its_meaning_or_the_error_points_inside_it(message in hostile(BSSMAP)) {
        let octets = framed(&message);
        match Bssap::decode(&octets) {
            Ok(first) => {
                let again = Bssap::decode(&first.encode().unwrap()).unwrap();
                let (Bssap::Management(first), Bssap::Management(again)) = (first, again) else {
                    panic!("BSSMAP is taken for DTAP");
                };
                prop_assert_eq!(meaning(again), meaning(first));
            }
            Err(error) => prop_assert!(error.offset <= octets.len()),
        }
    }

    #[test]
    fn dtap_keeps_its_meaning_or_the_error_points_inside_it(
        octets in prop_oneof![hostile(DTAP), framed_noise()],
    ) {
        match dtap::decode(&octets, Uplink) {
            Ok(first) => {
                let sent = dtap::encode(first.header, &first.message, Uplink).unwrap();
                let again = dtap::decode(&sent, Uplink).unwrap();
                prop_assert_eq!(again.header, first.header);
                prop_assert_eq!(meaning(again.message), meaning(first.message));
            }
            Err(error) => prop_assert!(error.offset <= octets.len()),
        }
    }

    #[test]
    fn digits_are_found_wherever_they_stand_in_a_number(lead in "[0-9]{0,5}", wanted in "[0-9]{6,12}") {
        let number = Fields::new().with("digits", Value::Digits(lead + &wanted));
        let connect = Message::new("CONNECT").with("connected_number", number);
        let sent = dtap::encode(dtap::Header::new(dtap::Protocol::CallControl), &connect, Uplink);
        prop_assert!(digits::find(&sent.unwrap(), &wanted).is_some());
    }
}
