//! Is it right? Tests machines and programs against a reference, or against a list of cases.
//!
//! `reference` works out what matters, and gets the answers to many `inputs`, once for all files.
//! For each file, `manner` finds out how it gives its answers, `hunt` looks for one that differs,
//! and `growth` measures it with an ordinary sweep. Only counts steer this, never a clock.

mod cases;
mod growth;
mod hunt;
mod inputs;
mod list;
mod manner;
mod options;
mod probe;
mod python;
mod reference;
mod result;
mod side;

use simcheck_base::Diagnostic;

pub use cases::Cases;
pub use options::TestOptions;
pub use result::{Counterexample, Reply, TestResult};

use crate::answer::Comparison;
use crate::document::Document;
use crate::experiment::ExperimentError;
use crate::report::Series;
use hunt::Hunt;
use probe::Probe;
use reference::Reference;

/// Tests any number of machines and programs in the same way.
///
/// ```
/// use simcheck::{Document, TestOptions, Tester};
///
/// let only_a = Document::read("right", "accept: yes\nq a -> q a R\nq b -> no b S\nq _ -> yes _ S", None)?;
/// let attempt = Document::read("attempt", "accept: yes\nq a -> yes a R\nq _ -> yes _ S", None)?;
/// let result = Tester::new(Some(&only_a), TestOptions::default())?.test(&attempt);
/// assert_eq!(result.counterexample.unwrap().input, "ab");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct Tester<'d> {
    reference: Option<Reference<'d>>,
    /// The cases with the reference's reading of them, if there is one.
    cases: Vec<Probe>,
    options: TestOptions,
}

impl<'d> Tester<'d> {
    /// Runs the `reference` on the inputs that every file will get. Without one, and without
    /// [cases](TestOptions::cases), each file is tested on the cases in its own notes.
    ///
    /// # Errors
    /// The options or the cases do not suit the reference, or it answers no input.
    pub fn new(
        reference: Option<&'d Document>,
        options: TestOptions,
    ) -> Result<Self, ExperimentError> {
        let Some(document) = reference else {
            return Ok(Self { reference: None, cases: Vec::new(), options });
        };
        let reference = Reference::new(document, &options)?;
        let own = Cases::in_notes(document);
        let mut cases = Vec::new();
        for list in [Some(&own), options.cases.as_ref()].into_iter().flatten() {
            cases.extend(reference.probes_for(list, &options)?);
        }
        let tester = Self { reference: Some(reference), cases, options };
        // Otherwise no file could pass.
        match tester.hunt(document).check_cases(&tester.cases).counterexample {
            None => Ok(tester),
            Some(wrong) => {
                Err(Diagnostic::new(format!("the reference fails a case: {wrong}")).into())
            }
        }
    }

    /// What must agree with the reference.
    pub fn comparison(&self) -> Option<Comparison> {
        Some(self.reference.as_ref()?.comparison)
    }

    /// Which inputs are taken as well formed, in words.
    pub fn inputs(&self) -> Option<String> {
        Some(self.reference.as_ref()?.inputs.describe())
    }

    /// What is assumed about the way in which the reference answers, a clause each.
    pub fn assumptions(&self) -> Vec<String> {
        self.reference.iter().flat_map(Reference::assumptions).collect()
    }

    /// The sweep of the reference alone.
    pub fn reference_growth(&self) -> Option<&Series> {
        self.reference.as_ref()?.growth.as_ref()
    }

    /// Tests one file. The result depends only on it, the reference and the options.
    pub fn test(&self, document: &Document) -> TestResult {
        let result = match (&self.reference, &self.options.cases) {
            (Some(_), _) => self.hunt(document).against_the_reference(&self.cases),
            (None, Some(cases)) => self.on_cases(document, cases),
            (None, None) => self.on_cases(document, &Cases::in_notes(document)),
        };
        let is_only_listed = result.tried == 0 && !result.replies.is_empty();
        match self.options.at_most {
            _ if !result.passes() => result,
            None if is_only_listed => result,
            None if result.tried == 0 => {
                TestResult { flaw: Some("there is nothing to test it on".to_owned()), ..result }
            }
            _ => growth::judged(result, document, self.reference.as_ref(), &self.options),
        }
    }

    /// Checks only the cases in the notes of `document`.
    #[doc(hidden)]
    pub fn own_cases(document: &Document, options: TestOptions) -> TestResult {
        let tester = Self { reference: None, cases: Vec::new(), options };
        tester.on_cases(document, &Cases::in_notes(document))
    }

    fn hunt<'a>(&'a self, document: &'a Document) -> Hunt<'a> {
        Hunt::new(document, self.reference.as_ref(), &self.options)
    }

    fn on_cases(&self, document: &Document, cases: &Cases) -> TestResult {
        match cases.probes(document) {
            Ok(probes) => self.hunt(document).check_cases(&probes),
            Err(unfit) => TestResult { flaw: Some(unfit.to_string()), ..TestResult::default() },
        }
    }
}
