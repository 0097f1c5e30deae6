//! The audit, behind the capture reader: any ISUP in any order gives a verdict that can be reported.

use std::convert::Infallible;
use std::time::Duration;

use conform7_capture::{Reading, Signal};
use conform7_reports::audit;

use super::statements::{PIXIT, pics_named};
use super::vectors;
use crate::audit::{Auditor, Exchange};
use crate::embedded;
use crate::pics::Pics;
use crate::suite::Rulebook;

thread_local! {
    static BOOK: Rulebook = Rulebook::built_in().unwrap();
    static PICS: Pics = pics_named("pics.yaml", embedded::stub_pics()[0].text.as_bytes()).unwrap();
}

/// Each message has three octets before it: its trunk and direction, the pause, and its length.
pub fn audit(octets: &[u8]) {
    judge(octets, None);
    PICS.with(|pics| PIXIT.with(|pixit| judge(octets, Some(&Exchange::new(pics, pixit)))));
}

fn judge(mut octets: &[u8], exchange: Option<&Exchange>) {
    let trunks = PIXIT.with(|pixit| pixit.trunks.clone());
    let read = |take: &mut dyn FnMut(Signal)| {
        let (mut reading, mut at) = (Reading::default(), Duration::ZERO);
        while let [way, pause, length, rest @ ..] = octets
            && let Some((message, rest)) = rest.split_at_checked(usize::from(*length))
        {
            let trunk = &trunks[usize::from(way >> 1) % trunks.len()];
            let mut codes = [trunk.local_pc, trunk.remote_pc];
            codes.rotate_left(usize::from(way & 1));
            at += Duration::from_millis(u64::from(*pause).pow(2));
            reading.frames += 1;
            take(Signal {
                frame: reading.frames,
                at,
                network_indicator: trunk.network_indicator,
                opc: codes[0],
                dpc: codes[1],
                path: u64::from(*way),
                by_tester: false,
                octets: message,
            });
            octets = rest;
        }
        Ok::<_, Infallible>(reading)
    };
    let Ok(found) =
        BOOK.with(|rulebook| Auditor { rulebook, exchange, show_numbers: false }.audit(read));
    drop((audit::text(&found), audit::junit(&found).unwrap()));
}

/// Each IAM of the codec's tests comes in and goes out, and some other message goes back.
pub fn samples() -> Vec<Vec<u8>> {
    let all = vectors("isup-corners.tsv");
    let (calls, others): (Vec<_>, Vec<_>) = all.iter().partition(|message| message[2] == 0x01);
    let call = |(index, (iam, other)): (usize, (&&Vec<u8>, &&Vec<u8>))| {
        let (out, release) = (2 + 2 * (index % 3) as u8, [0, 0, 0x0c, 2, 0, 2, 0x80, 0x90]);
        let hops = [(0, &iam[..]), (out + 1, iam), (out, other), (1, other), (0, &release)];
        let framed = |(way, message): (u8, &[u8])| {
            [&[way, 3, message.len() as u8, 1, 0], &message[2..]].concat()
        };
        hops.map(framed).concat()
    };
    calls.iter().zip(others.iter().cycle()).enumerate().map(call).collect()
}
