//! A progress bar on standard error, shown only on a terminal.

use std::time::Duration;

use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};
use simcheck::{Job, Row};

pub(crate) struct Progress(ProgressBar);

impl Progress {
    pub(crate) fn start(name: &str, units: &str, first_task: &'static str) -> Self {
        let template = format!(
            "{{spinner}} {{prefix}} {{bar:24}} {{pos}}/{{len}} {units}, {{elapsed}}  {{msg}}"
        );
        let style = ProgressStyle::with_template(&template)
            .unwrap_or_else(|_| ProgressStyle::default_bar());
        let bar = ProgressBar::new(0)
            .with_style(style)
            .with_prefix(name.to_owned())
            .with_message(first_task);
        if !bar.is_hidden() {
            bar.enable_steady_tick(Duration::from_millis(120));
        }
        Self(bar.with_finish(ProgressFinish::AndClear))
    }

    pub(crate) fn expect(&self, jobs: &[Job], done: &[Row]) {
        self.0.set_length(jobs.len() as u64);
        self.0.set_position(
            done.iter().filter(|row| jobs.binary_search(&row.job).is_ok()).count() as u64
        );
        self.0
            .set_message(jobs.last().map(|job| format!("up to n = {}", job.n)).unwrap_or_default());
    }

    pub(crate) fn expect_count(&self, count: u64) {
        self.0.set_length(count);
        self.0.set_message("");
    }

    pub(crate) fn finished(&self) {
        self.0.inc(1);
    }
}
