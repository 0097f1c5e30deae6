//! An outline as PDF, set by typst. The template can reach no file, package or clock.

use std::collections::BTreeSet;
use std::io;

use serde_json::Value;
use typst::diag::{FileError, FileResult, SourceDiagnostic};
use typst::foundations::{Bytes, Datetime, Dict, Duration, IntoValue};
use typst::syntax::{FileId, Source};
use typst::text::{Font, FontBook, FontInfo};
use typst::utils::LazyHash;
use typst::{Library, LibraryExt, World};
use typst_kit::fonts::{self, FontStore};
use typst_layout::PagedDocument;
use typst_pdf::PdfOptions;

use super::Outline;
use crate::printable::{each_string, printable_json, stand_in};

impl Outline {
    pub fn pdf(&self) -> io::Result<Vec<u8>> {
        let mut outline = printable_json(self)?;
        let fonts = fonts_for(&mut outline);
        let inputs = Dict::from_iter([("outline".into(), outline.to_string().into_value())]);
        let library = LazyHash::new(Library::builder().with_inputs(inputs).build());
        let world =
            Sandbox { library, fonts, template: Source::detached(include_str!("outline.typ")) };
        let document = typst::compile::<PagedDocument>(&world).output;
        let pdf = document.and_then(|pages| typst_pdf::pdf(&pages, &PdfOptions::default()));
        typst::comemo::evict(0);
        pdf.map_err(|errors| failure(&errors))
    }
}

fn failure(errors: &[SourceDiagnostic]) -> io::Error {
    let errors: Vec<_> = errors.iter().map(|error| error.message.as_str()).collect();
    io::Error::other(format!("typst failed: {}", errors.join("; ")))
}

/// The embedded fonts, and those of the system only for characters that they lack. A character
/// that no font has is replaced by its code, where typst would draw an empty box.
fn fonts_for(outline: &mut Value) -> FontStore {
    let mut lacking = BTreeSet::new();
    each_string(outline, &mut |text| lacking.extend(text.chars().filter(|c| !c.is_ascii())));
    let has = |info: &FontInfo, c: &char| info.coverage.contains(u32::from(*c));
    let mut store = FontStore::new();
    for (font, info) in fonts::embedded() {
        lacking.retain(|c| !has(&info, c));
        store.push((font, info));
    }
    if lacking.is_empty() {
        return store;
    }
    let mut system: Vec<_> = fonts::system().collect();
    system.retain(|(_, info)| lacking.iter().any(|c| has(info, c)));
    system.sort_by(|(a, _), (b, _)| (&a.path, a.index).cmp(&(&b.path, b.index)));
    lacking.retain(|c| !system.iter().any(|(_, info)| has(info, c)));
    store.extend(system);
    each_string(outline, &mut |text| {
        *text = text
            .chars()
            .map(|c| if lacking.contains(&c) { stand_in(c) } else { c.into() })
            .collect();
    });
    store
}

struct Sandbox {
    library: LazyHash<Library>,
    fonts: FontStore,
    template: Source,
}

impl World for Sandbox {
    fn library(&self) -> &LazyHash<Library> {
        &self.library
    }

    fn book(&self) -> &LazyHash<FontBook> {
        self.fonts.book()
    }

    fn main(&self) -> FileId {
        self.template.id()
    }

    fn source(&self, id: FileId) -> FileResult<Source> {
        if id == self.main() { Ok(self.template.clone()) } else { Err(FileError::AccessDenied) }
    }

    fn file(&self, _: FileId) -> FileResult<Bytes> {
        Err(FileError::AccessDenied)
    }

    fn font(&self, index: usize) -> Option<Font> {
        self.fonts.font(index)
    }

    fn today(&self, _: Option<Duration>) -> Option<Datetime> {
        None
    }
}
