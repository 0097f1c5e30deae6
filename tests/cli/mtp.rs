//! The example files over M2PA and MTP2, and what the PIXIT may say of such a link.

use crate::support::{ANY_PORT, Folder, cases, tester, verdicts};

pub const M2PA: &str = "--set links.lab.protocol=m2pa";
pub const MTP2: &str = "--set links.lab.protocol=mtp2 --set links.lab.transport=packet";
pub const SOCKET: &str = "--set links.lab.connect=stub.socket";
/// The machine may be busy, and no case here waits for this timer.
pub const PATIENT: &str = "--set timers.response=20s --report junit";

/// The verdicts over the link must be those of the stub in process.
fn agrees(folder: &Folder, link: &str, address: &str, filter: &str) {
    folder
        .run(&format!("run --out here --force --report junit --pics pics.yaml {filter}"))
        .exits(0);
    let stub = folder.stub(&format!("{link} {address}"));
    folder.run(&tester(&stub.address, &format!("{link} {PATIENT} {filter}"))).exits(0);
    assert_eq!(verdicts(&folder.record("net")), verdicts(&folder.record("here")));
}

#[test]
fn the_gateway_example_runs_over_m2pa() {
    agrees(&Folder::new(), M2PA, ANY_PORT, "--service clir");
}

#[test]
fn the_gateway_example_runs_over_mtp2_with_point_codes_of_24_bits() {
    let folder = Folder::new();
    let long = "--set links.lab.point_code_bits=24 --set trunks.national_in.tester_pc=1-2-3";
    agrees(&folder, &format!("{MTP2} {long}"), SOCKET, "--service clir");
    let record = folder.record("net");
    let mut messages = cases(&record).iter().flat_map(|case| case["messages"].as_array().unwrap());
    assert!(messages.any(|message| message["label"]["dpc"] == 0x01_0203));
}

#[test]
fn sccp_runs_over_m2pa() {
    let folder = Folder::mobile();
    let stub = folder.stub(&format!("{M2PA} {ANY_PORT}"));
    let arguments = format!("{M2PA} {PATIENT} --role msc --filter CLIR_MSC_01*");
    folder.run(&tester(&stub.address, &arguments)).exits(0);
}

#[test]
fn a_link_with_the_wrong_code_says_what_the_peer_has() {
    let folder = Folder::new();
    let stub = folder.stub(&format!("{M2PA} {ANY_PORT} --set links.lab.slc=3"));
    let arguments = format!("{M2PA} --set timers.link=4s --filter CLIP_TRANSIT_02 --report junit");
    let ran = folder.run(&tester(&stub.address, &arguments)).exits(3);
    ran.says("the peer's SLTM is from point code 100 to 1 (network indicator 2, SLC 3)");
}

#[test]
fn the_time_for_a_link_follows_the_wait_for_tra() {
    let folder = Folder::new();
    let stub = folder.stub(&format!("{M2PA} {ANY_PORT}"));
    let link = format!("{M2PA} --set links.lab.connect={}", stub.address);
    let probe = |wait: &str| {
        let set = format!("{link} --set timers.response=20s --set links.lab.tra_wait={wait}");
        folder.run(&format!("probe --pixit pixit.yaml --role transit {set}"))
    };
    probe("65").exits(2).says("`65` is not a time");
    probe("65s").exits(0).says("for at most 85s");
}

#[test]
fn a_point_code_must_fit_its_link() {
    let folder = Folder::new();
    let check = |set: &str| folder.run(&format!("check --pics pics.yaml --pixit pixit.yaml {set}"));
    folder.edit("pixit.yaml", "tester_pc: 2,", "tester_pc: 16384,");
    check(M2PA).exits(2).says("16384 does not fit the link's 14 bits").says("pixit.yaml:18:");
    check(&format!("{M2PA} --set links.lab.own_pc=x")).exits(2).says("from 0 to 16383");
    let long = "--set links.lab.point_code_bits=24";
    check(&format!("{M2PA} {long} --set links.lab.own_pc=1-256-3 --set links.lab.slc=16"))
        .exits(2)
        .says("three parts of up to 255")
        .says("`16` is not a valid signalling link code")
        .omits("16384");
    check("--set links.lab.slc=1 --set trunks.national_in.tester_pc=10-20-30")
        .exits(2)
        .says("`slc` is for a link with `protocol: m2pa`")
        .says("three parts of up to 7, 255 and 7");
    let mobile = format!("check --pics pics.yaml --pixit pixit.yaml {M2PA} {long}");
    Folder::mobile().run(&mobile).exits(2).says("SCCP addresses hold point codes of 14 bits");
}
