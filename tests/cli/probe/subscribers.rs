//! Lines, mobiles, MAP peers and the laboratory's commands.

use super::peers::{OPC, changing, kind};
use super::{calls, probe};
use crate::support::{ANY_PORT, Folder, LocalStub, Ran};

fn local(folder: &Folder, exchange: &LocalStub, arguments: &str) -> Ran {
    let access = format!("--set links.access.connect={} {arguments}", exchange.access);
    folder.run(&probe(&exchange.stub.address, &access))
}

#[test]
fn a_local_exchange_has_its_lines_calls_and_commands_tried() {
    let folder = Folder::local();
    let ran = local(&folder, &folder.local_stub(""), "").exits(0).says("line     basic is up");
    insta::assert_snapshot!(calls(&ran, "originating_local"));
    local(&folder, &folder.local_stub("--quirk all"), "").exits(0);
}

#[test]
fn a_mobile_network_has_every_route_and_peer_tried() {
    let folder = Folder::mobile();
    let run = |quirks| {
        let stub = folder.stub(&format!("{ANY_PORT} --orders orders.jsonl {quirks}"));
        // A mobile holds its answer for a part of the response timer.
        let arguments = probe(&stub.address, "--set timers.response=3s");
        folder.run(&arguments).exits(0).says("cell: RESET acknowledged")
    };
    insta::assert_snapshot!(calls(&run(""), "msc"));
    run("--quirk all");
}

#[test]
fn lines_serve_whatever_their_profiles() {
    let folder = Folder::local();
    let fixed = "profile: { clir: permanent, colr: permanent, mcid: yes }, interface:";
    folder.edit("pixit.yaml", "interface:", fixed);
    local(&folder, &folder.local_stub(""), "").exits(0).says("3 of 3 calls").omits("provisioning");
}

#[test]
fn a_command_that_fails_is_named_with_its_complaint() {
    let folder = Folder::local();
    let exchange = folder.local_stub("");
    folder.edit("pixit.yaml", "[tee, -a, orders.jsonl]", "[sh, -c, 'echo no licence >&2; exit 4']");
    folder.edit("pixit.yaml", "[cat, records.jsonl]", "[echo, hello]");
    let ran = local(&folder, &exchange, "--role destination_local").exits(3);
    insta::assert_snapshot!(calls(&ran, "destination_local"));
}

#[test]
fn a_line_that_is_down_keeps_only_its_own_calls_from_being_tried() {
    let folder = Folder::local();
    let exchange = folder.local_stub("");
    let arguments = "--set lines.b.tei=5 --set timers.link=2s";
    let ran = local(&folder, &exchange, arguments).exits(3).says("STOPPED  line     b is down");
    ran.says("lines.b").says("skipped  call     line b is down").says("2 of 3 calls");
}

#[test]
fn a_call_that_comes_out_on_another_line_names_it() {
    let folder = Folder::local();
    let exchange = folder.local_stub("");
    let crossed = "--role destination_local --set lines.a.interface=2 --set lines.b.interface=1";
    let ran = local(&folder, &exchange, crossed).exits(3);
    ran.says("the call came out on line b, and was due on line a");
}

#[test]
fn a_role_that_lacks_a_line_says_so() {
    let folder = Folder::local();
    let exchange = folder.local_stub("");
    let one = "--role network,originating_local --set lines.b= --set lines.basic=";
    local(&folder, &exchange, one).exits(3).says("no second line").says("roles.network");
}

#[test]
fn a_bss_whose_reset_is_answered_from_another_point_code_says_so() {
    let folder = Folder::mobile();
    let stub = folder.stub(&format!("{ANY_PORT} --orders orders.jsonl"));
    let address = changing(&stub.address, |message| {
        if kind(message) == [1, 1] {
            message[OPC] = 101;
        }
    });
    let ran = folder.run(&probe(address, "--role msc --set timers.link=2s")).exits(3);
    let ran = ran.says("STOPPED  BSS      cell: RESET").says("--set bss.cell.sut_pc=101");
    ran.says("skipped  call     BSS cell is down");
}

#[test]
fn map_for_another_point_code_is_laid_to_the_peer_and_not_to_the_bss() {
    let folder = Folder::mobile();
    let stub = folder.stub(&format!("{ANY_PORT} --set peers.home_hlr.tester_pc=39"));
    let mobiles =
        ["preceding", "succeeding", "limited"].map(|key| format!("--set roles.msc.{key}="));
    let arguments = format!("--role msc --set timers.response=1s {}", mobiles.join(" "));
    let ran = folder.run(&probe(&stub.address, &arguments)).exits(3);
    let ran = ran.says("STOPPED  attach   subscriber mobile_a could not be attached");
    ran.says("--set peers.home_hlr.tester_pc=39").omits("bss.cell");
}

#[test]
fn an_hlr_that_refuses_or_ignores_the_tester_says_why() {
    let folder = Folder::mobile();
    let run = |arguments: &str| {
        let stub = folder.stub(&format!("{ANY_PORT} --orders orders.jsonl"));
        let home = "--role hlr --set roles.hlr.vlr=home_vlr --set roles.hlr.gmsc=";
        folder.run(&probe(&stub.address, &format!("{home} {arguments}"))).exits(3)
    };
    run("--set subscribers.roamer.imsi=001010000000009").says("unknown_subscriber").says("imsi");
    let ran = run("--set peers.home_vlr.sut_pc=101 --set timers.response=100ms");
    ran.says("sent nothing to peer home_vlr").says("peers.home_vlr has tester_pc 33, sut_pc 101");
}
