//! Rebuilds the binary when a file is added to a folder that it embeds.

fn main() {
    println!("cargo::rerun-if-changed=testcases");
    println!("cargo::rerun-if-changed=pics");
}
