//! What the terminal shows while cases run.

use std::collections::BTreeMap;
use std::io;

use conform7_reports::{Case, Record};
use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};

use super::output;
use super::spool::Spool;
use crate::suite;

/// What to say of a case that has ended.
pub type News<'a> = &'a (dyn Fn(&Record, &Case) -> String + Sync);

pub struct Progress<'a> {
    bar: ProgressBar,
    /// Without a terminal there is no bar, and no reason to wake the spool for each case.
    has_bar: bool,
    spool: Spool,
    news: News<'a>,
    /// The cases that are yet to be announced, with what to say of those that have ended. They
    /// are announced in the order of the suite, so that two runs read alike.
    due: BTreeMap<usize, Option<String>>,
}

impl<'a> Progress<'a> {
    pub fn new(jobs: &[(usize, &suite::Case)], news: News<'a>) -> io::Result<Self> {
        let style = ProgressStyle::with_template("{bar:30} {pos}/{len} {wide_msg}");
        let due: BTreeMap<_, _> = jobs.iter().map(|(index, _)| (*index, None)).collect();
        let bar = ProgressBar::new(due.len() as u64).with_style(style.map_err(io::Error::other)?);
        let has_operator = jobs.iter().any(|(_, case)| case.has_operator());
        // A bar would draw over the questions, and the id of a case would hint at their answers.
        if has_operator {
            bar.set_draw_target(ProgressDrawTarget::hidden());
        }
        // What is said of one case must come before the questions of the next.
        let spool = if has_operator { Spool::default() } else { Spool::start()? };
        Ok(Self { has_bar: !bar.is_hidden(), bar, spool, news, due })
    }

    /// The bar is locked while something is printed, so only the spool may touch it.
    fn draw(&self, change: impl FnOnce(ProgressBar) + Send + 'static) {
        let bar = self.bar.clone();
        self.spool.add(|| change(bar));
    }

    fn advance(&self, change: impl FnOnce(ProgressBar) + Send + 'static) {
        if self.has_bar {
            self.draw(change);
        }
    }

    pub fn say(&self, print: fn(&str), text: String) {
        self.draw(move |bar| bar.suspend(|| print(&text)));
    }

    pub fn announce(&mut self, record: &Record, index: usize) {
        let case = &record.cases[index];
        self.advance(|bar| bar.inc(1));
        self.due.insert(index, Some((self.news)(record, case)));
        while let Some(first) = self.due.first_entry() {
            if first.get().is_none() {
                let id = record.cases[*first.key()].id.clone();
                return self.advance(|bar| bar.set_message(id));
            }
            if let Some(news) = first.remove().filter(|news| !news.is_empty()) {
                self.say(output::print, news);
            }
        }
    }

    /// Says what has waited behind a case that never ended.
    pub fn finish(&self) {
        self.draw(|bar| bar.finish_and_clear());
        self.say(output::print, self.due.values().flatten().map(String::as_str).collect());
    }
}
