//! The examples of the manual, run as they stand there.

mod fields;

use crate::support::{ANY_PORT, Folder, LEAK, PICS, PIXIT, is_red, tester};

#[test]
fn the_example_purpose_passes_on_the_stub() {
    let example = include_str!("../../docs/purposes.md").split("```yaml\n").nth(1).unwrap();
    let folder = Folder::new();
    folder.write("suite/example.yaml", example.split("```").next().unwrap());
    folder.run("run --suite suite").exits(0).says("2 passed");
}

#[test]
fn the_commands_of_both_pipelines_gate_a_sharded_campaign() {
    let pipelines = include_str!("../../docs/ci.md").split("```yaml\n").skip(1);
    let pipelines: Vec<_> = pipelines.map(|text| text.split("```").next().unwrap()).collect();
    assert_eq!(pipelines.len(), 2);
    for (pipeline, (fault, code)) in
        pipelines.iter().flat_map(|p| [(p, (LEAK, 0)), (p, ("transit_calling_number_dropped", 1))])
    {
        let folder = Folder::new();
        let pics = PICS
            .replace("service.colp: yes", "service.colp: no")
            .replace("service.colr: yes", "service.colr: no");
        folder.write("pics.yaml", &pics);
        folder.write("lab/exchange.pics.yaml", &pics);
        let earlier = folder.stub(&format!("{ANY_PORT} --fault {LEAK}"));
        folder.run(&tester(&earlier.address, "--report junit")).exits(1);
        folder.write("lab/baseline.json", folder.read("net/result.json"));

        // Each command is a folded scalar, whose further lines start with a flag.
        let commands = pipeline.split(" conform7 ").skip(1).map(|text| {
            let mut lines = text.lines().map(str::trim);
            let first = lines.next().into_iter();
            first
                .chain(lines.take_while(|line| line.starts_with("--")))
                .collect::<Vec<_>>()
                .join(" ")
        });
        let [shard, gate] = &commands.collect::<Vec<_>>()[..] else { panic!("{pipeline}") };
        for index in ["1", "2"] {
            let stub = folder.stub(&format!("{ANY_PORT} --fault {fault}"));
            let pixit = PIXIT.replace("127.0.0.1:2905", &stub.address).replace("200ms", "20ms");
            folder.write(&format!("lab/bench-{index}.pixit.yaml"), pixit);
            let shard =
                shard.replace("${{ matrix.shard }}", index).replace("$CI_NODE_INDEX", index);
            folder.run(&shard.replace("$CI_NODE_TOTAL", "2")).exits(code);
        }
        folder.run(gate).exits(code).says("Merged from 2 runs");
        assert_eq!(is_red(&folder.read("evidence/junit.xml")), code != 0);
    }
}
