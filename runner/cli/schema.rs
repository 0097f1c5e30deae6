//! `conform7 schema`.

use super::arguments::{FileKind, Schema};
use super::{CLEAN, Exit, load, output};
use crate::pics::Proforma;
use crate::{pics, pixit, suite};

pub fn schema(Schema { kind }: &Schema) -> Exit {
    output::print(&text(*kind, &load::proforma()?));
    Ok(CLEAN)
}

pub fn text(kind: FileKind, proforma: &Proforma) -> String {
    let schema = match kind {
        FileKind::Pics => pics::schema(proforma),
        FileKind::Pixit => pixit::schema(),
        FileKind::Suite => suite::schema(proforma),
    };
    format!("{schema}\n")
}
