//! The reader, from outside.

mod damage;
mod samples;

use std::time::Duration;

use conform7_capture::{Options, Reading, Signal, Width, read, read_with};
use samples::build::*;

/// One thing about each message of a file.
fn each<T>(file: &[u8], about: impl Fn(Signal) -> T) -> (Vec<T>, Reading) {
    let mut all = Vec::new();
    let reading = read(file, |signal| all.push(about(signal))).unwrap();
    (all, reading)
}

fn file(name: &str) -> Octets {
    samples::all().into_iter().find(|sample| sample.name == name).unwrap().file
}

#[test]
fn each_sample_gives_its_messages_and_accounts_for_the_rest() {
    let mut wrong = Vec::new();
    for sample in samples::all() {
        let (found, reading) = each(&sample.file, |signal| {
            (signal.frame, signal.network_indicator, signal.opc, signal.dpc, signal.octets.to_vec())
        });
        let wanted = sample.holds.iter().map(|&(frame, cic)| (frame, 2, 1, 2, isup(cic)));
        let is_counted = |&(words, count): &(&str, u64)| {
            reading.skipped.iter().any(|(reason, n)| reason.contains(words) && *n == count)
        };
        let is_right = found.iter().cloned().eq(wanted)
            && reading.skipped.len() == sample.skips.len()
            && sample.skips.iter().all(is_counted)
            && reading.lost == sample.lost
            && reading.warnings.is_empty() == (sample.lost == 0);
        if !is_right {
            let found: Vec<_> = found.iter().map(|signal| (signal.0, signal.4.len())).collect();
            wrong.push(format!("{}: {found:?} {reading:?}", sample.name));
        }
    }
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}

#[test]
fn a_warning_has_the_count_the_frame_and_the_remedy() {
    let frames = [octets("81 02400000"), mtp3(1), mtp3(2)];
    let wanted =
        "frames cut by the snap length: 2, from frame 2 on; capture whole frames (tcpdump -s 0)";
    assert_eq!(each(&snapped(141, 20, &frames), |_| ()).1.warnings, [wanted]);
}

#[test]
fn times_follow_the_resolution_and_the_offset() {
    let times = |file: &[u8]| each(file, |signal| signal.at).0;
    let at = |nanoseconds| Duration::new(1_700_000_000, nanoseconds);
    assert_eq!(times(&file("big-endian pcap")), [at(123_456_000)]);
    assert_eq!(times(&file("pcap in nanoseconds")), [at(123_456_789)]);
    assert_eq!(times(&file("time resolutions")), [at(123_456_789), at(250_000_000), at(0)]);
    let blocks = [
        section(""),
        interface(141, "000e 0008 000000006553f100"),
        interface(141, "000e 0008 ffffffffffffffff"),
        enhanced(0, 5, &mtp3(1), ""),
        enhanced(1, 1_700_000_001_000_000, &mtp3(1), ""),
    ];
    assert_eq!(times(&blocks.concat()), [at(5000), at(0)]);
}

#[test]
fn only_our_own_section_has_messages_by_the_tester() {
    let packets = ["0002 0004 00000002", "0002 0004 00000001", ""]
        .map(|flags| enhanced(0, 0, &mtp3(1), flags));
    let by = |name: &str| {
        [section(&format!("0004 0008 {}", hex::encode(name))), interface(141, ""), packets.concat()]
    };
    let file = [by("conform7"), by("Dumpcap ")].concat().concat();
    assert_eq!(each(&file, |signal| signal.by_tester).0, [true, false, false, false, false, false]);
}

#[test]
fn a_path_is_one_interface_direction_and_pair_of_addresses() {
    let frame = |cic, changed: Option<usize>| {
        let mut frame = ipv4(132, &packet(cic));
        changed.into_iter().for_each(|offset| frame[offset] ^= 0x40);
        frame
    };
    let blocks = [
        section(""),
        interface(RAW, ""),
        interface(RAW, ""),
        enhanced(0, 0, &frame(1, None), ""),
        enhanced(0, 0, &frame(2, None), ""),
        enhanced(1, 0, &frame(3, None), ""),
        enhanced(0, 0, &frame(4, None), "0002 0004 00000002"),
        enhanced(0, 0, &frame(5, Some(15)), ""),
        enhanced(0, 0, &frame(6, Some(19)), ""),
        enhanced(0, 0, &frame(7, Some(21)), ""),
    ];
    let mut paths = each(&blocks.concat(), |signal| signal.path).0;
    assert_eq!(paths[0], paths[1]);
    paths.sort_unstable();
    paths.dedup();
    assert_eq!(paths.len(), 6);
}

#[test]
fn labels_may_have_point_codes_of_24_bits() {
    let file = pcap(141, &[before("85 030201 060504 07", &isup(1))]);
    let mut found = Vec::new();
    let each = |signal: Signal| found.push((signal.opc, signal.dpc, signal.octets.to_vec()));
    read_with(Options { point_codes: Width::Bits24 }, &file[..], each).unwrap();
    assert_eq!(found, [(0x04_0506, 0x01_0203, isup(1))]);
}

#[test]
fn what_the_capturing_program_dropped_is_lost() {
    let statistics =
        |count: u8| block(5, &octets(&format!("00000000 0000000000000000 0005 0008 {count:016x}")));
    let file = [section(""), interface(141, ""), statistics(2), statistics(7)].concat();
    let reading = each(&file, |_| ()).1;
    assert_eq!(reading.lost, 7);
    assert!(reading.warnings[0].contains("dropped: 7"), "{reading:?}");
}

#[test]
fn what_is_forgotten_for_lack_of_room_is_still_counted() {
    let frames = (0..3000_u32).flat_map(|n| {
        let association =
            |chunk: Octets| ipv4(132, &before(&format!("7531 7532 {n:08x} 00000000"), &chunk));
        let lone = ipv4_fragment(&format!("{n:04x} 2000"), 132, &[0; 8]);
        [association(chunk(FIRST, 1, 3, &[1; 8])), association(data(3, 1)), lone]
    });
    let (found, reading) = each(&pcap(RAW, &frames.collect::<Vec<_>>()), |_| ());
    assert_eq!(found.len(), 3000);
    assert_eq!(reading.skipped.into_values().collect::<Vec<_>>(), [3000; 3]);
}
