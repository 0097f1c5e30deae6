//! libFuzzer on the target that `FUZZ_TARGET` names. With `FUZZ_SEEDS`, it only writes each target's
//! samples to a folder of its name there.

#![no_main]

use std::path::Path;
use std::sync::LazyLock;
use std::{env, fs, io, process};

use conform7::fuzzing::Target;

fn targets() -> impl Iterator<Item = &'static Target> {
    conform7::fuzzing::TARGETS.iter().chain(conform7_link::outside::fuzzing::TARGETS)
}

static CHOSEN: LazyLock<fn(&[u8])> = LazyLock::new(|| {
    let wanted = env::var("FUZZ_TARGET").unwrap_or_default();
    targets().find(|(name, ..)| *name == wanted).expect("FUZZ_TARGET names no target").1
});

fn sow(corpus: &Path) -> io::Result<()> {
    for (name, _, samples) in targets() {
        fs::create_dir_all(corpus.join(name))?;
        for (index, sample) in samples().iter().enumerate() {
            fs::write(corpus.join(name).join(format!("sample-{index}")), sample)?;
        }
    }
    Ok(())
}

libfuzzer_sys::fuzz_target!(
    init: {
        if let Some(corpus) = env::var_os("FUZZ_SEEDS") {
            sow(Path::new(&corpus)).expect("the samples cannot be written");
            process::exit(0);
        }
    },
    |octets: &[u8]| CHOSEN(octets)
);
