//! The TSS&TP: the manual's, and that of a user's own suite.

use std::path::Path;

use crate::support::Folder;

#[test]
fn the_manual_has_that_of_the_built_in_suite() {
    let folder = Folder::new();
    folder.run("tss-tp new").exits(0);
    let (wanted, kept) =
        (folder.files("new"), Path::new(env!("CARGO_MANIFEST_DIR")).join("docs/tss-tp"));
    if std::env::var_os("UPDATE_MANUAL").is_some() {
        std::fs::remove_dir_all(&kept).unwrap();
        std::fs::create_dir(&kept).unwrap();
        wanted.iter().for_each(|(name, page)| std::fs::write(kept.join(name), page).unwrap());
    }
    assert!(
        folder.files(kept.to_str().unwrap()) == wanted,
        "docs/tss-tp is out of date: run `UPDATE_MANUAL=1 cargo test --test cli manual`"
    );
}

#[test]
fn a_suite_of_ones_own_has_its_tree_purposes_and_matrix() {
    let folder = Folder::new();
    let requirements = "
standard: H
title: House rules
requirements:
  - { id: H/1.2/calls, roles: [transit], basis: normative, text: Calls | pass <b>. }
  - { id: H/2/bare, roles: [hlr], basis: inferred, text: Nobody checks it. }
  - { id: H/3/hidden, roles: [hlr], basis: normative, text: It is kept., untested: Nothing shows it. }";
    let purposes = "
- id: CLIP_A
  title: A *call* passes
  purpose: It comes out.
  role: transit
  checks: H/1.2/calls
  table: { plain: {}, hidden: { select: service.clir or service.mcid } }
  body: [{ send: preceding, IAM: {} }, { expect: succeeding, IAM: {} }]";
    folder.write("suite/requirements/h.yaml", requirements);
    folder.write("suite/a.yaml", purposes);
    folder.run("tss-tp out --suite suite").exits(0).says("3 pages");
    for (page, text) in [
        ("README", "|  | [transit](clip.md#transit) | 1 | 2 |\n"),
        ("README", "| H | House rules |\n"),
        (
            "clip",
            "### CLIP_A\n\n**A \\*call\\* passes**\n\nIt comes out.\n\n\
             - Selection: `role.transit and service.clip`\n\
             - Checks: [H/1.2/calls](requirements.md#h-1-2-calls)\n\
             - Cases: `.plain`, `.hidden` (if `service.clir or service.mcid`)\n",
        ),
        (
            "requirements",
            "| <a id=\"h-1-2-calls\"></a>H/1.2/calls | Calls \\| pass \\<b\\>. | transit | normative | [CLIP_A](clip.md#clip_a) |\n",
        ),
        ("requirements", "| inferred | No purpose for hlr. |\n"),
        ("requirements", "| Not tested: Nothing shows it. |\n"),
    ] {
        let page = folder.read(&format!("out/{page}.md"));
        assert!(page.contains(text), "no {text:?} in\n{page}");
    }
    folder.run("tss-tp out --suite suite").exits(2).says("--force");
    folder.run("tss-tp out --suite suite --force").exits(0);
}
