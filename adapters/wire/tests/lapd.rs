//! LAPD frames, and octets that are none.

use conform7_wire::lapd::{Address, Control, Frame, Supervisory, Unnumbered};
use proptest::prelude::*;

#[test]
fn each_format_is_read_and_written() {
    for (text, (sapi, cr, tei), control, poll, information) in [
        ("02017f", (0, true, 0), Control::U(Unnumbered::Sabme), true, &[][..]),
        ("feff030f", (63, true, 127), Control::U(Unnumbered::Ui), false, &[0x0f]),
        ("00810905", (0, false, 64), Control::S { kind: Supervisory::Rej, received: 2 }, true, &[]),
        ("0201fe0408", (0, true, 0), Control::I { sent: 127, received: 2 }, false, &[8]),
    ] {
        let frame = Frame { address: Address { sapi, cr, tei }, control, poll, information };
        assert_eq!(Frame::decode(&hex::decode(text).unwrap()), Ok(frame));
        assert_eq!(hex::encode(frame.encode()), text);
    }
}

#[test]
fn an_error_says_where_it_is() {
    let long = format!("02010000{}", "aa".repeat(261));
    for (text, offset) in [
        ("0201", 2),
        ("020100", 3),
        ("02007f", 0),
        ("0201ff", 2),
        ("02017f00", 3),
        ("0201010000", 4),
        (&long, 264),
    ] {
        assert_eq!(
            Frame::decode(&hex::decode(text).unwrap()).unwrap_err().offset,
            offset,
            "{text}"
        );
    }
}

proptest! {
    #[test]
    fn whatever_is_read_is_written_the_same(octets in prop::collection::vec(any::<u8>(), 0..7)) {
        match Frame::decode(&octets) {
            Ok(frame) => prop_assert_eq!(frame.encode(), &octets[..]),
            Err(error) => prop_assert!(error.offset <= octets.len()),
        }
    }
}
