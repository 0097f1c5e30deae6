//! `--shard`, and `report` on several runs.

use crate::support::{ANY_PORT, Folder, LEAK, case, cases, is_red, tester, verdicts};

#[test]
fn shards_run_each_case_once_and_merge_to_the_whole_in_any_order() {
    let folder = Folder::new();
    let run = format!("run --service clip,clir --fault {LEAK} --report junit");
    folder.run(&format!("{run} --out whole")).exits(1);
    let sizes = [1, 2, 3].map(|index| {
        folder.run(&format!("{run} --out s{index} --shard {index}/3")).exits(1);
        let record = folder.record(&format!("s{index}"));
        cases(&record).iter().filter(|case| case["started"].is_string()).count()
    });
    assert!(sizes[0] - sizes[2] <= 1);
    folder.run("report s1 s2 s3 --out a").exits(1).says("Cases that ran in more than one: 0");
    assert_eq!(verdicts(&folder.record("a")), verdicts(&folder.record("whole")));
    folder.run("report s3 s1 --out part").exits(1);
    folder.run("report s2 part --out b").exits(1);
    assert_eq!(folder.record("a")["cases"], folder.record("b")["cases"]);
    folder.run("report s3 s1 s2 --out c").exits(1);
    assert!(folder.files("a") == folder.files("c"));
    folder.run("report a --out d").exits(1);
    assert!(folder.files("a") == folder.files("d"));
}

#[test]
fn a_missing_or_empty_shard_is_not_green() {
    let folder = Folder::with_format_1();
    for (index, code) in [(1, 0), (2, 0), (3, 0), (4, 3)] {
        folder.run(&format!("run --suite suite --out s{index} --shard {index}/4")).exits(code);
        assert!(folder.read(&format!("s{index}/pctr.html")).contains("left to other shards"));
    }
    folder.run("report s1 s2 s3 s4 --out all").exits(0);
    assert!(folder.read("all/pctr.html").contains("has not been shown to be non-conforming"));
    for baseline in ["", "--baseline all", "--baseline s1"] {
        folder
            .run(&format!("report s1 s3 --out some --force {baseline}"))
            .exits(3)
            .says("a shard is missing");
        assert!(is_red(&folder.read("some/junit.xml")));
    }
    folder.run("report s1").exits(0).says("this is shard 1/4 alone");
    for shard in ["0/2", "3/2", "1", "1/0", "a/b"] {
        folder.run(&format!("run --shard {shard}")).exits(2).says("as in 2/4");
    }
}

#[test]
fn records_of_different_campaigns_are_refused() {
    let folder = Folder::with_format_1();
    folder.run("run --out a --suite suite --pics pics.yaml").exits(0);
    folder.write("later.yaml", folder.read("pics.yaml").replace("4.2", "4.3"));
    let stub = folder.stub(ANY_PORT);
    let local = |arguments| format!("run --out net --force {arguments}");
    for (command, cause) in [
        (local("--pics pics.yaml --filter CLIP_TRANSIT_02"), "are of different suites"),
        (
            local("--suite suite --pics pics.yaml --set service.mcid=no"),
            r#"different PICS: service.mcid is "yes" in the first and "no""#,
        ),
        (
            local("--suite suite --pics later.yaml"),
            r#"different implementations: version is "4.2" in the first and "4.3""#,
        ),
        (
            local("--suite suite --pics pics.yaml --fault transit_calling_number_dropped"),
            "the stub, and the stub with the fault",
        ),
        (
            tester(&stub.address, "--suite suite"),
            "different implementations: the stub, and an exchange",
        ),
        ("report a --out net --force".into(), "hold the same run"),
    ] {
        folder.run(&command);
        folder.run("report a net --out merged").exits(2).says(cause);
    }
    assert!(!folder.path("merged").exists());
}

#[test]
fn a_re_run_settles_an_open_case_but_never_undoes_a_failure() {
    let folder = Folder::with_format_1();
    let (sound, leaky) =
        (folder.stub(ANY_PORT), folder.stub(&format!("{ANY_PORT} --fault {LEAK}")));
    let misrouted = "--set roles.transit.called_numbers.first=1632960900";
    for (out, stub, arguments, code) in [
        ("first", &leaky, misrouted, 1),
        ("second", &sound, "", 0),
        ("third", &sound, misrouted, 3),
    ] {
        folder.run(&tester(&stub.address, &format!("--suite suite {arguments}"))).exits(code);
        std::fs::rename(folder.path("net"), folder.path(out)).unwrap();
    }
    folder.run("report third second --out open").exits(0);
    folder.run("report second first third --out all").exits(1).says("also pass in run 2");
    let record = folder.record("all");
    let attempts = |id| {
        let case = case(&record, id);
        let all = [case].into_iter().chain(case["other_attempts"].as_array().unwrap());
        all.map(|one| format!("{} {}", one["run"], one["verdict"].as_str().unwrap()))
            .collect::<Vec<_>>()
    };
    assert_eq!(attempts("HOUSE_01.allowed"), ["1 pass", "0 inconclusive", "2 inconclusive"]);
    assert_eq!(attempts("HOUSE_02"), ["0 fail", "1 pass", "2 pass"]);
    let pctr = folder.read("all/pctr.html");
    for text in [
        "inconclusive in run 1",
        "pass in run 2",
        "fail in run 1",
        "1632960900",
        "merged from 3 runs",
    ] {
        assert!(pctr.contains(text), "{text}");
    }
}
