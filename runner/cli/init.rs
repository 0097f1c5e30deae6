//! `conform7 init`.

use super::arguments::{FileKind, Init};
use super::{CLEAN, Error, Exit, fresh, load, output, schema};
use crate::{embedded, pics};

const PICS: &str = "exchange.pics.yaml";
const PIXIT: &str = "exchange.pixit.yaml";
const SHEET: &str = "exchange.pics.xlsx";
const SCHEMAS: [(FileKind, &str); 3] = [
    (FileKind::Pics, "conform7-pics.schema.json"),
    (FileKind::Pixit, "conform7-pixit.schema.json"),
    (FileKind::Suite, "conform7-suite.schema.json"),
];

pub fn init(Init { dir, force }: &Init) -> Exit {
    let proforma = load::proforma()?;
    fresh::refuse_taken(dir, [PICS, PIXIT], *force)?;
    let yaml = |(_, schema): (FileKind, &str), text: &str| {
        format!("# yaml-language-server: $schema={schema}\n{text}").into_bytes()
    };
    let mut files = vec![
        (PICS, yaml(SCHEMAS[0], &pics::template(&proforma))),
        (PIXIT, yaml(SCHEMAS[1], &embedded::pixit_proforma().text)),
    ];
    files.extend(SCHEMAS.map(|(kind, name)| (name, schema::text(kind, &proforma).into_bytes())));
    // A supplier's sheet may be all that the folder holds.
    let keeps_sheet = dir.join(SHEET).exists() && !force;
    if !keeps_sheet {
        files.push((
            SHEET,
            pics::form(&proforma).map_err(|error| Error::Tester(error.to_string()))?,
        ));
    }
    fresh::write(dir, &files)?;

    let [pics, pixit, sheet] =
        [PICS, PIXIT, SHEET].map(|name| dir.join(name).display().to_string());
    let about_sheet = match keeps_sheet {
        true => "was there already, and is left as it is",
        false => "is the same PICS as a spreadsheet for the supplier; --pics reads either",
    };
    output::print(&format!(
        "Wrote {pics} and {pixit}. Fill them in, then:\n\n  \
         conform7 check --pics {pics} --pixit {pixit}\n  \
         conform7 run --pics {pics} --pixit {pixit}\n\n\
         {sheet} {about_sheet}.\n\
         The .schema.json files let an editor complete and check the YAML.\n"
    ));
    Ok(CLEAN)
}
