//! M3UA octets worked out from RFC 4666.

use conform7_wire::m3ua::{Message, Transfer, Type, frame_length, tag};

fn octets(text: &str) -> Vec<u8> {
    hex::decode(text.replace(' ', "")).unwrap()
}

#[test]
fn data_carries_its_label_and_is_padded() {
    let wire =
        octets("01000101 00000024 00060008 00000001 02100013 00000001 00000064 05020007 07001200");
    let transfer = Transfer {
        opc: 1,
        dpc: 100,
        service_indicator: 5,
        network_indicator: 2,
        priority: 0,
        sls: 7,
        octets: vec![7, 0, 0x12],
    };
    let message = Message::new(Type::DATA)
        .with(tag::ROUTING_CONTEXT, [0, 0, 0, 1])
        .with(tag::PROTOCOL_DATA, transfer.encode());
    assert_eq!(message.encode(), wire);
    let decoded = Message::decode(&wire).unwrap();
    assert_eq!(Transfer::decode(decoded.parameter(tag::PROTOCOL_DATA).unwrap()).unwrap(), transfer);
}

#[test]
fn a_parameter_after_padding_is_found() {
    for value in ["0005 aa000000", "0006 aabb0000", "0007 aabbcc00", "0008 aabbccdd"] {
        let message =
            Message::decode(&octets(&format!("01000303 00000018 0009{value} 00060008 00000002")))
                .unwrap();
        assert_eq!(message.words(tag::ROUTING_CONTEXT), [2], "{value}");
    }
}

#[test]
fn padding_is_zero_and_counts_in_the_message_but_not_in_the_parameter() {
    for (value, wire) in [("aa", "0005 aa000000"), ("aabbcc", "0007 aabbcc00")] {
        let message = Message::new(Type::BEAT)
            .with(tag::HEARTBEAT_DATA, octets(value))
            .with_words(tag::ROUTING_CONTEXT, [2]);
        assert_eq!(
            message.encode(),
            octets(&format!("01000303 00000018 0009{wire} 00060008 00000002"))
        );
    }
}

#[test]
fn the_last_parameter_may_lack_its_padding() {
    let message = Message::decode(&octets("01000303 0000000d 00090005 aa")).unwrap();
    assert_eq!(message.parameter(tag::HEARTBEAT_DATA), Some(&[0xaa][..]));
}

#[test]
fn a_parameter_length_that_does_not_fit_is_an_error() {
    for length in ["0000", "0003", "0009"] {
        let error = Message::decode(&octets(&format!("01000303 00000010 0009{length} aabbccdd")))
            .unwrap_err();
        assert_eq!(error.offset, 10, "{length}");
    }
}

#[test]
fn framing_waits_for_a_whole_message_and_refuses_nonsense() {
    assert_eq!(frame_length(&octets("01000301 0000")), Ok(None));
    assert_eq!(frame_length(&octets("01000303 0000000c 0009")), Ok(None));
    assert_eq!(frame_length(&octets("01000301 00000008 0100")), Ok(Some(8)));
    assert_eq!(frame_length(b"HTTP").unwrap_err().offset, 0);
    assert_eq!(frame_length(&octets("01000101 ffffffff")).unwrap_err().offset, 4);
    assert_eq!(frame_length(&octets("01000101 00000000")).unwrap_err().offset, 4);
}

#[test]
fn the_error_for_a_stump_of_a_header_points_inside_it() {
    assert_eq!(Message::decode(&[1, 0]).unwrap_err().offset, 2);
    assert_eq!(conform7_wire::m2pa::Message::decode(&[]).unwrap_err().offset, 0);
}
