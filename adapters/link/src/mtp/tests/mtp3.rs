//! Level 3: the link test, the restart and network management.

use conform7_wire::mtp3::Width;

use super::m2pa::{align, data};
use super::*;
use crate::Ends;

/// The peer's MTP3, above an M2PA that is in service.
struct Adjacent {
    peer: Peer,
    sent: u32,
    /// The FSN of the last message that it has read.
    read: u32,
}

impl Adjacent {
    fn of(settings: MtpSettings, trunks: &[Trunk]) -> Self {
        let mut peer = Peer::of(|now| Mtp::new(Protocol::M2pa, &settings, trunks, now));
        align(&mut peer);
        Self { peer, sent: 0, read: 0xff_ffff }
    }

    /// With trunks from point code 1 to 100, from 2 to 200, and from 3 to 200 in another network.
    fn new() -> Self {
        Self::of(MtpSettings::default(), &[trunk(2, 1, 100), trunk(2, 2, 200), trunk(0, 3, 200)])
    }

    fn tested() -> Self {
        let mut adjacent = Self::new();
        adjacent.says(SLTA).hears(&[SLTM, TFA_2, TRA]);
        adjacent
    }

    fn up() -> Self {
        let mut adjacent = Self::tested();
        adjacent.says(THEIR_TRA).peer.is_up();
        adjacent
    }

    /// Withholds its TRA while ours is repeated so many times.
    #[track_caller]
    fn waits(&mut self, repeats: usize) -> &mut Self {
        for _ in 0..repeats {
            self.idles(2).hears(&[TFA_2, TRA]);
        }
        self
    }

    fn says(&mut self, message: &str) -> &mut Self {
        self.peer.sends(&data(self.read, self.sent, message));
        self.sent += 1;
        self
    }

    fn idles(&mut self, seconds: u64) -> &mut Self {
        self.peer.idles(1000 * seconds);
        self
    }

    /// Reads and acknowledges what has come.
    #[track_caller]
    fn hears(&mut self, expected: &[&str]) -> &mut Self {
        let frames = self.peer.received().into_iter().filter(|f| f[3] == 1 && f.len() > 16);
        let messages: Vec<_> = frames.map(|frame| hex::encode(&frame[17..])).collect();
        assert_eq!(messages, Vec::from_iter(expected.iter().map(|text| text.replace(' ', ""))));
        self.read = (self.read + messages.len() as u32) & 0xff_ffff;
        self.peer.sends(&format!("01000b01 00000010 {:08x} 00000000", self.read));
        self
    }
}

const TFA_2: &str = "80 64400000 54 0200";

#[test]
fn the_peers_test_is_answered_with_its_pattern_and_service_indicator() {
    let mut adjacent = Adjacent::up();
    adjacent.says("81 01001900 11 30 a1b2c3").hears(&["81 64400000 21 30 a1b2c3"]);
    adjacent.says("b2 01001900 11 00").hears(&["b2 64400000 21 00"]);
    adjacent.says("81 01001900 11 f0 a1").says("81 09001900 11 10 a1").hears(&[]).peer.tells(&[]);
}

#[test]
fn an_slta_must_match_in_every_respect() {
    for (slta, complaint) in [
        ("81 01001900 21 80 636f6e666f726d38", "one came with another pattern"),
        ("81 01001900 21 70 636f6e666f726d", "one came with another pattern"),
        ("81 01001930 21 80 636f6e666f726d37", "1 (network indicator 2, SLC 3)"),
        ("81 01401900 21 80 636f6e666f726d37", "one came from point code 101 to 1"),
        ("81 09001900 21 80 636f6e666f726d37", "one came from point code 100 to 9"),
        ("01 01001900 21 80 636f6e666f726d37", "(network indicator 0, SLC 0)"),
        ("81 010000 640000 00 21 80 636f6e666f726d37", "with point codes of 14 bits"),
    ] {
        Adjacent::new().says(slta).hears(&[SLTM]).peer.is_down(complaint);
    }
}

#[test]
fn a_test_is_tried_twice_and_repeated_while_the_link_is_up() {
    let mut adjacent = Adjacent::new();
    adjacent.hears(&[SLTM]).says("81 09001900 11 00").idles(4).hears(&[SLTM]).idles(5);
    adjacent.peer.is_down("gets no SLTA, and the peer's SLTM is from point code 100 to 9");

    let mut adjacent = Adjacent::up();
    adjacent.idles(30).hears(&[SLTM]).says(SLTA).idles(30).hears(&[SLTM]).idles(4).hears(&[SLTM]);
    adjacent.peer.tells(&[]).idles(4000).is_down("gets no SLTA");
}

#[test]
fn the_link_takes_the_trunk_that_the_peer_tests_unless_the_pixit_names_its_ends() {
    let theirs = "01 03003200 11 00";
    let (answer, ours) = ("01 c8c00000 21 00", "01 c8c00000 11 80 636f6e666f726d37");
    let mut adjacent = Adjacent::new();
    adjacent.says(theirs).hears(&[SLTM, answer, ours]);
    adjacent.says("01 03003200 21 80 636f6e666f726d37").hears(&["00 c8c00000 17"]);

    let named =
        MtpSettings { own_pc: Some(9), adjacent_pc: Some(50), slc: 7, ..Default::default() };
    let mut adjacent = Adjacent::of(named.clone(), &[trunk(2, 1, 100), trunk(0, 3, 200)]);
    adjacent.says(theirs).hears(&["81 32400270 11 80 636f6e666f726d37"]);
    Adjacent::of(named.mirrored(), &[trunk(2, 100, 1)])
        .hears(&["81 09800c70 11 80 636f6e666f726d37"]);

    let own = MtpSettings { own_pc: Some(3), ..Default::default() };
    Adjacent::of(own, &[trunk(2, 1, 100), trunk(0, 3, 200)]).hears(&[ours]);
}

#[test]
fn a_missing_tra_holds_the_link_for_15_seconds_unless_the_peers_test_was_refused() {
    Adjacent::tested().waits(7).peer.is_down("up to 15s for the peer's TRA").idles(1000).is_up();
    let mut eager = Adjacent::tested();
    eager.peer.settles();
    eager.says(THEIR_RLC).peer.tells(&[Indication::Up, Indication::Data(rlc(100, 1))]);
    eager.says(THEIR_TRA).hears(&[]).peer.tells(&[]);
    let mut refused = Adjacent::tested();
    refused.says("81 09001900 11 00").waits(7).idles(1).peer.is_down("is not for this link");
}

/// The octets are those of a softswitch with its default timers. It discards management until its
/// own test has passed, and ISUP until its TRA, which comes 10 s later under SLS 15.
#[test]
fn tfa_and_tra_are_repeated_until_the_peer_has_restarted() {
    let mut adjacent = Adjacent::tested();
    adjacent.says("81 01001900 11 40 00010203").hears(&["81 64400000 21 40 00010203", TFA_2, TRA]);
    adjacent.waits(5).peer.is_down("for the peer's TRA");
    adjacent.says("80 010019f0 17").peer.is_up();
    adjacent.says("80 010019f0 17").idles(15).hears(&[]).peer.tells(&[]);
}

#[test]
fn a_tra_after_the_wait_is_an_obstacle_and_the_wait_can_be_raised() {
    let mut adjacent = Adjacent::tested();
    adjacent.waits(7).idles(1).peer.is_up();
    let late = "the peer's TRA came later than the 15s of the link's `tra_wait`";
    adjacent.says(THEIR_TRA).hears(&[TFA_2, TRA]).peer.tells(&[Indication::Obstacle(late.into())]);
    adjacent.says(THEIR_TRA).hears(&[]).peer.tells(&[]);

    let settings = MtpSettings { tra_wait: Some(Duration::from_secs(25)), ..Default::default() };
    let mut patient = Adjacent::of(settings, &[trunk(2, 1, 100), trunk(2, 2, 100)]);
    patient.says(SLTA).hears(&[SLTM, TFA_2, TRA]).waits(12).peer.is_down("up to 25s");
    patient.says(THEIR_TRA).peer.is_up();
}

#[test]
fn a_later_restart_of_the_peer_gets_one_tra() {
    let mut adjacent = Adjacent::up();
    adjacent.says(THEIR_TRA).hears(&[]);
    for _ in 0..3 {
        adjacent.idles(30).hears(&[SLTM]).says(SLTA);
    }
    adjacent.says(THEIR_TRA).says(THEIR_TRA).hears(&[TFA_2, TRA]).peer.tells(&[]);
}

fn closes(indications: &[Indication], trunk: usize, words: &str) -> bool {
    matches!(indications, [Indication::Destination(t, Some(why))] if *t == trunk && why.contains(words))
}

#[test]
fn tfp_closes_the_trunks_to_that_point_until_tfa() {
    let (tfp, tfa) = ("80 01001900 14 c800", "80 01001900 54 c800");
    let mut adjacent = Adjacent::up();
    adjacent.says("80 01001900 14 c900").says("80 09001900 14 c800").peer.tells(&[]);
    assert!(closes(&adjacent.says(tfp).peer.indications(), 1, "no route to point code 200"));
    adjacent.idles(10).hears(&["80 64400000 15 c800"]);
    adjacent.says(tfa).idles(10).hears(&[]).peer.tells(&[Indication::Destination(1, None)]);

    let mut restarting = Adjacent::new();
    restarting.says(tfp).says(SLTA).peer.settles();
    let told = restarting.says(THEIR_TRA).peer.indications();
    assert!(closes(&told[..1], 1, "TFP") && told[1..] == [Indication::Up], "{told:?}");
}

#[test]
fn upu_closes_a_trunk_until_isup_comes_or_for_ten_seconds() {
    let (upu, open) = ("80 01001900 1a 6400 15", Indication::Destination(0, None));
    let mut adjacent = Adjacent::up();
    adjacent.says("80 01001900 1a 6400 13").peer.tells(&[]);
    assert!(closes(
        &adjacent.says(upu).peer.indications(),
        0,
        "ISUP at point code 100 is unequipped"
    ));
    adjacent.says(THEIR_RLC).peer.tells(&[open.clone(), Indication::Data(rlc(100, 1))]);
    assert_eq!(adjacent.says(upu).idles(10).peer.last(), Some(open));
}

#[test]
fn a_link_may_carry_only_sccp() {
    let sccp = vec![Ends { network_indicator: 2, own: 1, far: 100 }];
    let mut adjacent = Adjacent::of(MtpSettings { sccp, ..Default::default() }, &[]);
    adjacent.says(SLTA).hears(&[SLTM, TRA]).says(THEIR_TRA).peer.is_up();
    let told = adjacent.says("80 01001900 1a 6400 23").peer.last();
    assert!(
        matches!(told, Some(Indication::Obstacle(why)) if why.contains("SCCP at point code 100"))
    );
}

#[test]
fn other_management_is_answered_or_ignored() {
    let mut adjacent = Adjacent::up();
    for (asked, answer) in [
        ("11 05", "22"),
        ("12", "22"),
        ("51 a7", "61 a7"),
        ("16", "56"),
        ("26", "46"),
        ("15 0200", "54 0200"),
    ] {
        adjacent.says(&format!("80 01001930 {asked}")).hears(&[&format!("80 64400030 {answer}")]);
    }
    for ignored in ["", "15 0300", "14", "14 c8", "1a 6400", "23 c800", "76", "18 0100", "ff"] {
        adjacent.says(&format!("80 01001900 {ignored}")).hears(&[]);
    }
    adjacent.peer.tells(&[]);
}

#[test]
fn a_label_of_24_bits_has_seven_octets() {
    let settings = MtpSettings { width: Some(Width::Bits24), slc: 2, ..Default::default() };
    let mut adjacent = Adjacent::of(settings, &[trunk(2, 0x0a_141e, 0xc8_6403)]);
    adjacent.says("81 1e140a 0364c8 02 21 80 636f6e666f726d37");
    adjacent.hears(&["81 0364c8 1e140a 02 11 80 636f6e666f726d37", "80 0364c8 1e140a 02 17"]);
    adjacent.says("80 1e140a 0364c8 00 17").peer.is_up();
    adjacent.says("85 1e140a 0364c8 f1 01001000");
    adjacent.peer.tells(&[Indication::Data(rlc(0xc8_6403, 0x0a_141e))]);
    let told = adjacent.says("80 1e140a 0364c8 00 14 0364c8").peer.indications();
    assert!(closes(&told, 0, "point code 13132803"));
}
