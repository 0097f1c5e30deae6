//! Files that are gzipped, truncated, damaged, or no captures.

use std::io::{self, Read, Write};
use std::sync::LazyLock;

use conform7_capture::{Error, read};
use flate2::Compression;
use flate2::write::GzEncoder;
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::Index;

use crate::samples::build::*;
use crate::{each, samples};

fn gzip(octets: &[u8]) -> Octets {
    let mut encoder = GzEncoder::new(Vec::new(), Compression::fast());
    encoder.write_all(octets).unwrap();
    encoder.finish().unwrap()
}

/// Three messages in each format, with the length of the file's header and of a record.
fn formats() -> [(Octets, usize, usize); 2] {
    let frames = [1, 2, 3].map(mtp3);
    let blocks = frames.each_ref().map(|frame| enhanced(0, 0, frame, ""));
    [
        (pcap(141, &frames), 24, 49),
        ([section(""), interface(141, ""), blocks.concat()].concat(), 48, 68),
    ]
}

#[test]
fn a_file_that_is_truncated_anywhere_gives_its_whole_frames_and_a_warning() {
    for (file, header, record) in formats() {
        for length in header..=file.len() {
            let (found, reading) = each(&file[..length], |_| ());
            let whole = (length - header) / record;
            assert_eq!((found.len(), reading.lost), (whole, 0), "{length}");
            let place = if whole == 0 {
                "before its first frame".into()
            } else {
                format!("after frame {whole}")
            };
            let warned =
                reading.warnings.iter().filter(|text| text.contains(&format!("truncated {place}")));
            assert_eq!(warned.count(), usize::from((length - header) % record != 0), "{length}");
        }
        assert!(each(&file[..10], |_| ()).1.warnings[0].contains("truncated"));
    }
}

#[test]
fn a_damaged_length_is_a_loss_even_where_it_looks_like_truncation() {
    let [(pcap, ..), (pcapng, ..)] = formats();
    for (file, offsets) in [(pcap, &[82, 84][..]), (pcapng, &[120, 122, 127, 138, 183])] {
        for offset in offsets {
            let mut file = file.clone();
            file[*offset] ^= 0x40;
            let (found, reading) = each(&file, |signal| signal.frame);
            assert_eq!((found, reading.lost), (vec![1], 1), "{offset}");
            assert!(reading.warnings[0].contains("damaged after frame 1"), "{reading:?}");
        }
    }
}

#[test]
fn gzip_may_have_several_members_or_be_truncated_or_damaged() {
    let frames: Vec<_> = (0..5000_u32).map(|n| mtp3((n * n % 97) as u8)).collect();
    let file = pcap(141, &frames);
    let messages = |file: &[u8]| each(file, |signal| signal.octets.to_vec());
    let plain = messages(&file);
    assert_eq!(plain.0.len(), 5000);
    assert_eq!(
        messages(&[gzip(&file[..2]), gzip(&file[2..999]), gzip(&file[999..])].concat()),
        plain
    );

    let mut packed = gzip(&file);
    let (found, reading) = messages(&packed[..packed.len() / 2]);
    assert!(found.len() > 2000 && plain.0.starts_with(&found), "{}", found.len());
    assert!(reading.warnings[0].contains(&format!("truncated after frame {}", found.len())));

    let checksum = packed.len() - 8;
    packed[checksum] ^= 1;
    let reading = messages(&packed).1;
    assert!(reading.lost == 1 && reading.warnings[0].contains("gzip"), "{reading:?}");
}

#[test]
fn a_file_that_is_no_capture_is_refused_with_the_remedy() {
    for (file, what, remedy) in [
        (octets("28b52ffd 0458"), "zstd", "editcap"),
        (octets("04224d18 6440"), "lz4", "editcap"),
        (b"snoop\0\0\0\0\0\0\x02".into(), "snoop", "editcap"),
        (b"0000  85 02 40 00\r\n".into(), "text", "editcap"),
        (b"\n".into(), "text", "text2pcap"),
        (gzip(b"format: 1\n"), "text", "editcap"),
        (gzip(&gzip(&formats()[0].0)), "gzipped twice", "gzip -d"),
        (vec![0; 600], "unknown format", "editcap"),
        (Vec::new(), "empty", "the capture ran"),
    ] {
        let error = read(&file[..], |_| ()).unwrap_err().to_string();
        assert!(error.contains(what) && error.contains(remedy), "{error}");
    }
}

/// Gives an octet at a time, and then fails.
struct Failing<'a>(&'a [u8]);

impl Read for Failing<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.0.is_empty() {
            return Err(io::Error::other("the disk is gone"));
        }
        (&mut self.0).take(1).read(buffer)
    }
}

#[test]
fn an_error_of_the_disk_is_an_error() {
    let [(file, ..), _] = formats();
    for file in [gzip(&file), file] {
        let mut count = 0;
        assert!(matches!(read(Failing(&file), |_| count += 1), Err(Error::Io(_))));
        assert_eq!(count, 3);
    }
}

static SAMPLES: LazyLock<Vec<samples::Sample>> = LazyLock::new(samples::all);

fn config() -> ProptestConfig {
    ProptestConfig { failure_persistence: None, ..ProptestConfig::default() }
}

proptest! {
    #![proptest_config(config())]

    #[test]
    fn no_mutation_of_a_sample_panics_or_loses_without_a_warning(
        changes in vec((any::<Index>(), prop_oneof![any::<u8>(), 0..8_u8, Just(0xff)]), 1..6),
        end in proptest::option::weighted(0.2, any::<Index>()),
    ) {
        for mut file in SAMPLES.iter().map(|sample| sample.file.clone()) {
            for (place, octet) in &changes {
                *place.get_mut(&mut file) = *octet;
            }
            file.truncate(end.map_or(file.len(), |end| end.index(file.len())));
            if let Ok(reading) = read(&file[..], |signal| assert!(signal.frame > 0)) {
                prop_assert!(reading.lost == 0 || !reading.warnings.is_empty());
            }
        }
    }

    #[test]
    fn fragments_in_any_order_and_repeated_give_each_message_once(
        start in prop_oneof![any::<u32>(), u32::MAX - 12..],
        size in 7..70_usize,
        order in vec(any::<Index>(), 0..60),
    ) {
        let mut packets = Vec::new();
        for message in [1, 2, 3].map(m3ua) {
            let last = message.len().div_ceil(size) - 1;
            for (index, part) in message.chunks(size).enumerate() {
                let flags = u8::from(index == 0) * FIRST + u8::from(index == last) * LAST;
                packets.push(sctp(&chunk(flags, start.wrapping_add(packets.len() as u32), 3, part)));
            }
        }
        let early = order.iter().map(|index| index.get(&packets).clone());
        let all: Vec<_> = early.chain(packets.iter().rev().cloned()).collect();
        let (mut found, reading) = each(&over_ip(&all), |signal| signal.octets.to_vec());
        found.sort();
        prop_assert_eq!((found, reading.lost), ([1, 2, 3].map(isup).into(), 0));
    }
}
