//! What holds for any input, tried from a fixed seed.

use conform7_wire::dictionary::{Dictionary, Kind, code_value};
use conform7_wire::isup::{self, Isup};
use conform7_wire::{Fields, Message, Value, digits, m3ua};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::RngSeed;

fn config() -> ProptestConfig {
    ProptestConfig {
        cases: 5000,
        rng_seed: RngSeed::Fixed(763),
        failure_persistence: None,
        ..Default::default()
    }
}

fn corner_case() -> impl Strategy<Value = Vec<u8>> {
    let rows = include_str!("data/isup-corners.tsv").lines().skip(1);
    select(
        rows.map(|row| hex::decode(row.split('\t').next().unwrap()).unwrap()).collect::<Vec<_>>(),
    )
}

/// A real message with a few octets changed, which reaches deeper than noise does.
fn damaged() -> impl Strategy<Value = Vec<u8>> {
    (corner_case(), vec(any::<(Index, u8)>(), 1..4)).prop_map(|(mut octets, changes)| {
        changes.into_iter().for_each(|(index, octet)| *index.get_mut(&mut octets) = octet);
        octets
    })
}

/// An ANM whose parameters are well framed and hold anything.
fn framed_noise() -> impl Strategy<Value = Vec<u8>> {
    vec((1..=255u8, vec(any::<u8>(), 0..12)), 1..4).prop_map(|parameters| {
        let framed = parameters
            .into_iter()
            .flat_map(|(code, value)| [vec![code, value.len() as u8], value].concat());
        [1, 0, 0x09, 1].into_iter().chain(framed).chain([0]).collect()
    })
}

/// Any value for each field of a number that is always on the wire.
fn number(parameter: &'static str) -> impl Strategy<Value = Fields> {
    let Kind::Group(parameters) = &Isup.messages()[0].kind else { panic!() };
    let fields = match &parameters.iter().find(|field| field.name == parameter).unwrap().kind {
        Kind::Repeated { entry, .. } => entry,
        kind => kind,
    };
    let Kind::Group(fields) = fields else { panic!() };
    let values = fields.iter().filter(|field| field.name != "filler").filter_map(|field| {
        let name = field.name;
        let value = match field.kind {
            Kind::Flag => any::<bool>().prop_map(Value::Flag).boxed(),
            Kind::Code { max, names } => {
                (0..=max).prop_map(move |code| code_value(names, code)).boxed()
            }
            Kind::Digits => "[0-9A-F]{0,40}".prop_map(Value::Digits).boxed(),
            _ => return None,
        };
        Some(value.prop_map(move |value| (name, value)))
    });
    values.collect::<Vec<_>>().prop_map(Fields::from_iter)
}

proptest! {
    #![proptest_config(config())]

    #[test]
    fn isup_keeps_its_meaning_or_points_inside_the_message(
        octets in prop_oneof![vec(any::<u8>(), 0..40), damaged(), framed_noise()],
    ) {
        match isup::decode(&octets) {
            Ok(first) => {
                let again = isup::decode(&isup::encode(first.cic, &first.message).unwrap()).unwrap();
                let sorted = |message: Message| {
                    let mut fields: Vec<_> = message.fields.into_iter().collect();
                    fields.sort_by_key(|(name, _)| *name);
                    (message.name, fields)
                };
                prop_assert_eq!((again.cic, sorted(again.message)), (first.cic, sorted(first.message)));
            }
            Err(error) => prop_assert!(error.offset <= octets.len()),
        }
    }

    #[test]
    fn a_message_cut_short_is_an_error(octets in corner_case(), cut in any::<Index>()) {
        let part = &octets[..cut.index(octets.len())];
        let is_inr_of_libss7 = part.len() == 5 && part[2] == 0x03;
        prop_assert_eq!(isup::decode(part).is_ok(), is_inr_of_libss7);
    }

    #[test]
    fn numbers_come_back_as_they_went(
        cic in 0..4096u16,
        calling in number("calling_party_number"),
        generic in vec(number("generic_number").prop_map(Value::Group), 1..3),
    ) {
        let sent = Message::new("IRS").with("calling_party_number", calling).with("generic_number", Value::List(generic));
        let decoded = isup::decode(&isup::encode(cic, &sent).unwrap()).unwrap();
        // Any value for each field makes many a number whose fields contradict each other.
        let mut remarks = decoded.remarks;
        remarks.retain(|remark| !remark.contains("is not available, but") && !remark.contains("has digits, but"));
        prop_assert_eq!((decoded.cic, decoded.message, remarks), (cic, sent, vec![]));
    }

    #[test]
    fn digits_are_found_wherever_they_stand_in_a_number(lead in "[0-9]{0,5}", wanted in "[0-9]{6,12}") {
        let number = Fields::new().with("digits", Value::Digits(format!("{lead}{wanted}")));
        let octets = isup::encode(1, &Message::new("ANM").with("connected_number", number)).unwrap();
        prop_assert!(digits::find(&octets, &wanted).is_some());
    }

    #[test]
    fn m3ua_comes_back_as_it_went(kind in any::<(u8, u8)>(), parameters in vec((any::<u16>(), vec(any::<u8>(), 0..9)), 0..4)) {
        let message = m3ua::Message { kind: m3ua::Type(kind.0, kind.1), parameters };
        let octets = message.encode();
        prop_assert_eq!(octets.len() % 4, 0);
        prop_assert_eq!(m3ua::Message::decode(&octets), Ok(message));
    }

    #[test]
    fn m3ua_errors_point_inside_the_message(body in vec(prop_oneof![Just(0), 0..16u8], 0..24)) {
        let octets = [&[1, 0, 1, 1, 0, 0, 0, 8 + body.len() as u8], &body[..]].concat();
        if let Err(error) = m3ua::Message::decode(&octets) {
            prop_assert!(error.offset < octets.len());
        }
    }
}
