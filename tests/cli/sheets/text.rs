//! CSV, as spreadsheets and people write it.

use super::{as_read, folder, refused, wanted};

const CSV: &str = "\
item,answer
implementation.name,\"Zürich \"\"Lite\"\", 2\"
implementation.version,4.10
role.transit,yes
role.msc,no
service.clip,yes
service.clir,yes
service.mcid,no
";

const UNTIDY: &str = "\
\"ACME\" PICS, of 1 May;;;
;;;

No.; ANSWER (yes/no) ;Comment; Item:
1;Zürich \"Lite\", 2;;Implementation.Name
2;=\"4.10\";;implementation.version
;;;Roles and services
3; Y ;\"two;\nlines\";ROLE.TRANSIT
4;n/a;; role.msc\u{a0}
5;;to be decided;role.hlr
Item;Support
service.clip;TRUE
service.clir; \"Yes\"
service.mcid;N";

#[test]
fn each_form_gives_the_pics_that_yaml_does() {
    let folder = folder();
    let with = |delimiter| CSV.replace(',', delimiter).replace(&format!("{delimiter} 2"), ", 2");
    let utf_16 =
        format!("\u{feff}{}", with("\t")).encode_utf16().flat_map(u16::to_le_bytes).collect();
    let forms: [(&str, Vec<u8>); 7] = [
        ("plain.csv", CSV.into()),
        ("marked.CSV", format!("\u{feff}{}", CSV.replace('\n', "\r\n")).into()),
        ("mac.csv", CSV.replace('\n', "\r").into()),
        ("windows.csv", with(";").chars().map(|c| c as u8).collect()),
        ("unicode.txt", utf_16),
        ("declared.csv", format!("sep=|\n{}", with("|")).into()),
        ("untidy.csv", UNTIDY.into()),
    ];
    let wanted = wanted(&folder);
    for (name, octets) in forms {
        folder.write(name, octets);
        assert_eq!(as_read(&folder, name), wanted, "{name}");
    }
}

#[test]
fn yaml_is_still_yaml_under_any_name() {
    let folder = folder();
    let wanted = wanted(&folder);
    for name in ["pics", "pics.txt", "pics.csv"] {
        folder.write(name, folder.read("wanted.yaml"));
        assert_eq!(as_read(&folder, name), wanted, "{name}");
    }
}

#[test]
fn what_would_be_misread_is_refused_at_its_line() {
    let folder = folder();
    for (more, place, cause) in [
        ("role.hrl,yes", "9:1", "did you mean `role.hlr`?"),
        ("role.hrl,", "9:1", "did you mean `role.hlr`?"),
        ("role.hlr,perhaps", "9:10", "`perhaps` is neither yes nor no"),
        ("Role.Transit,", "9:1", "stands twice"),
        ("implementation.version,5", "9:1", "stands twice"),
        (",yes", "9:2", "a row with no item"),
        ("role.hlr,,yes", "9:11", "answer column is empty"),
        (",,role.hlr,yes", "9:3", "outside the table"),
        ("role.hlr,no,\"see\nrole.gmsc,yes", "9:13", "quote is not closed"),
        ("role.hlr,no,\"see\nrole.gmsc,yes,\"above\"", "9:13", "quote is not closed"),
        ("item,answer,answer", "9:13", "two columns"),
    ] {
        refused(&folder, "p.csv", format!("{CSV}{more}\n"), &[&format!("[p.csv:{place}]"), cause]);
    }
    refused(&folder, "p.csv", format!("role.hlr,yes\n{CSV}"), &["p.csv:1:1", "outside the table"]);
    refused(&folder, "p.csv", CSV.replace("answer", "reply"), &["no row with the headings"]);
    let many: String = (0..1000).map(|n| format!("implementation.{n},x\n")).collect();
    refused(&folder, "p.csv", format!("{CSV}{many}"), &["over 1000 items"]);
    refused(&folder, "p.csv", CSV.to_owned() + &"x".repeat(40_000), &["over 32 KiB in A9"]);
    refused(&folder, "p.csv", "", &["no row with the headings"]);
    refused(
        &folder,
        "p.csv",
        CSV.to_owned() + &"x,".repeat(100_000),
        &["over 100000 filled cells"],
    );
}
