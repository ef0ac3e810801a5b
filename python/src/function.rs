//! One function of a Python file.

use std::sync::{Arc, Mutex, PoisonError};

use simcheck_base::text::counted;
use simcheck_base::{Diagnostic, Notes, Warnings};

use simcheck_ram::Inputs;

use crate::code::Heading;
use crate::shape::Shape;
use crate::stack::with_large_stack;
use crate::syntax::{Definition, Module};
use crate::translate::{Request, translate};
use crate::translation::Translation;
use crate::value::Value;

/// An argument is taken to nest its lists at most this deep, unless it is given.
const DEEPEST_GUESS: u8 = 4;

/// A function with all that it uses from its file. It is known to translate.
#[derive(Clone, Debug)]
pub struct Function {
    text: Arc<str>,
    module: Arc<Module>,
    /// Among the module's definitions.
    place: usize,
    notes: Notes,
    warnings: Vec<Diagnostic>,
    /// Of each parameter.
    depths: Vec<u8>,
    /// Those that have been asked for.
    translations: Arc<Mutex<Vec<Arc<Translation>>>>,
}

/// A parameter of a [`Function`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Parameter<'f> {
    /// Its name.
    pub name: &'f str,
    /// How deep its lists nest, by its hint and its use: 0 for an integer, 2 for a list of lists.
    pub depth: u8,
    /// Whether it has a default value.
    pub is_optional: bool,
}

impl Function {
    /// The longest text that is read.
    pub const MAX_BYTES: usize = 256 << 10;

    /// Whether `text` looks like Python at a glance: some line of it starts a function.
    pub fn detect(text: &str) -> bool {
        text.lines().filter_map(|line| line.strip_prefix("def ")?.split_once('(')).any(
            |(name, _)| {
                !name.trim().is_empty()
                    && name.trim().chars().all(|c| c.is_alphanumeric() || c == '_')
            },
        )
    }

    /// Reads the function with this `name`. Without one, it is that of a `#! function:` note, or the
    /// one that is called like the file, whose `stem` is given, or the only one that no other calls.
    ///
    /// # Errors
    /// The text is no Python, has no such function, or that uses something that is not supported.
    pub fn parse(text: &str, name: Option<&str>, stem: &str) -> Result<Self, Diagnostic> {
        if text.len() > Self::MAX_BYTES {
            return Err(Diagnostic::new(format!(
                "a Python file has at most {} KiB",
                Self::MAX_BYTES >> 10
            )));
        }
        let mut warnings = Warnings::default();
        let notes = Notes::read_after("#!", text, &mut warnings)?;
        with_large_stack(|| {
            let module = Module::parse(text)?;
            let place = chosen(&module, name.or(noted_name(text)), stem)?;
            let mut function = Self {
                text: text.into(),
                module: Arc::new(module),
                place,
                notes,
                warnings: warnings.finish(),
                depths: Vec::new(),
                translations: Arc::default(),
            };
            function.work_out_depths()?;
            Ok(function)
        })
    }

    /// Its name.
    pub fn name(&self) -> &str {
        &self.definition().name
    }

    /// Its parameters, in order.
    pub fn parameters(&self) -> impl ExactSizeIterator<Item = Parameter<'_>> {
        self.definition().parameters.iter().zip(&self.depths).map(|(parameter, &depth)| Parameter {
            name: &parameter.name,
            depth,
            is_optional: parameter.default.is_some(),
        })
    }

    /// How many arguments it needs.
    pub fn arity(&self) -> usize {
        let parameters = &self.definition().parameters;
        parameters.iter().rposition(|one| one.default.is_none()).map_or(0, |last| last + 1)
    }

    /// What the `#!` lines of its file say.
    pub fn notes(&self) -> &Notes {
        &self.notes
    }

    /// What looked like a slip in them, or in the file.
    pub fn warnings(&self) -> &[Diagnostic] {
        &self.warnings
    }

    /// The SRRAM program for `count` arguments. Each may be what its [`Parameter`] says, with integers
    /// of any sign, or of the same kinds as in one of the `samples`.
    ///
    /// # Errors
    /// It does not take so many, or gets to something that is not supported with such arguments.
    pub fn translate(
        &self,
        count: usize,
        samples: &[&[Value]],
    ) -> Result<Arc<Translation>, Diagnostic> {
        if !(self.arity()..=self.depths.len()).contains(&count) {
            let names = Vec::from_iter(self.parameters().map(|parameter| parameter.name));
            let least = Some(self.arity()).filter(|&least| least < names.len());
            let least = least.map(|least| format!("{least} to ")).unwrap_or_default();
            let most = counted(names.len() as u64, "argument");
            let call = format!("{}({})", self.name(), names.join(", "));
            return Err(Diagnostic::new(format!("`{call}` takes {least}{most}, but got {count}"))
                .with_help("type each as in JSON, and a list in quotes: '[5,3,8]'"));
        }
        let mut shapes = self.shapes(count);
        for arguments in samples {
            shapes.iter_mut().zip(*arguments).for_each(|(shape, value)| shape.widen(value));
        }
        let mut known = self.translations.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(translation) = known.iter().find(|translation| translation.shapes == shapes) {
            return Ok(Arc::clone(translation));
        }
        let translation = Arc::new(with_large_stack(|| {
            let (code, conduct) = translate(&self.request(&shapes)).0?;
            let heading = Heading {
                title: self.notes.title.as_deref().unwrap_or(self.name()),
                source: &self.text,
                inputs: self.parameters().take(count).map(|parameter| parameter.name).collect(),
                takes_lists: shapes.iter().any(|shape| shape.items.is_some()),
            };
            let first_line =
                self.text[..self.definition().span.start as usize].matches('\n').count() + 1;
            Translation::new(code.finish(&heading), shapes, conduct, first_line as u32)
        })?);
        known.push(Arc::clone(&translation));
        Ok(translation)
    }

    /// The program for one call, and its inputs.
    ///
    /// # Errors
    /// As for [`translate`](Self::translate).
    pub fn prepare(&self, arguments: &[Value]) -> Result<(Arc<Translation>, Inputs), Diagnostic> {
        let translation = self.translate(arguments.len(), &[arguments])?;
        let inputs = translation.inputs(arguments).expect("it was made for these arguments");
        Ok((translation, inputs))
    }

    fn definition(&self) -> &Definition {
        self.module.definitions().nth(self.place).expect("`chosen` gave the place of a function")
    }

    fn shapes(&self, count: usize) -> Vec<Shape> {
        self.depths[..count].iter().copied().map(Shape::nested).collect()
    }

    fn request<'a>(&'a self, shapes: &'a [Shape]) -> Request<'a> {
        Request { text: &self.text, module: &self.module, function: self.definition(), shapes }
    }

    /// Starts from the hints, and nests an argument deeper while its integers are used as lists.
    fn work_out_depths(&mut self) -> Result<(), Diagnostic> {
        let hinted = self.definition().parameters.iter().map(|one| one.hinted_depth.unwrap_or(0));
        self.depths = hinted.map(|depth| depth.min(DEEPEST_GUESS)).collect();
        let mut counts = vec![self.arity(), self.depths.len()];
        counts.dedup();
        let mut outcomes = Vec::new();
        for count in counts {
            outcomes.push(loop {
                let (translated, too_shallow) = translate(&self.request(&self.shapes(count)));
                let before = self.depths.clone();
                for part in too_shallow.into_iter().filter(|part| part.depth < DEEPEST_GUESS) {
                    self.depths[part.argument] = part.depth + 1;
                }
                if self.depths == before {
                    break translated.map(|(_, conduct)| conduct.examples);
                }
            });
        }
        // A default that is not supported, such as infinity, need not be used.
        let examples =
            outcomes.swap_remove(outcomes.iter().position(Result::is_ok).unwrap_or(0))?;
        self.warnings.extend(examples.into_iter().map(|span| {
            let warning = span.error(&self.text, "this runs before the function and counts towards its costs, since it may change what that uses");
            warning.with_help("if it is only an example, move it under `if __name__ == \"__main__\":`")
        }));
        Ok(())
    }
}

fn noted_name(text: &str) -> Option<&str> {
    let notes = text.lines().filter_map(|line| line.trim().strip_prefix("#!")?.split_once(':'));
    notes.into_iter().find(|(key, _)| key.trim() == "function").map(|(_, name)| name.trim())
}

/// The place of the function among the module's definitions. Of several with one name, the last counts.
fn chosen(module: &Module, name: Option<&str>, stem: &str) -> Result<usize, Diagnostic> {
    let all = Vec::from_iter(module.definitions());
    let named = |name: &str| all.iter().rposition(|function| function.name == name);
    let listed = |functions: &[&Definition]| {
        Vec::from_iter(functions.iter().map(|function| function.name.as_str())).join(", ")
    };
    if all.is_empty() {
        return Err(Diagnostic::new("the file defines no function at its top level")
            .with_help("write the algorithm as `def name(arguments):`, outside any class"));
    }
    if let Some(name) = name {
        return named(name).ok_or_else(|| {
            Diagnostic::new(format!("the file has no function `{name}`"))
                .with_help(format!("it has {}", listed(&all)))
        });
    }
    let plain = |name: &str| name.to_lowercase().replace(['_', '-', ' '], "");
    let like_the_file = all.iter().rposition(|function| plain(&function.name) == plain(stem));

    let is_example =
        |name: &str| name == "main" || name.starts_with("test") || name.starts_with("benchmark");
    let mut likely = all.clone();
    likely.retain(|function| !is_example(&function.name) || all.len() == 1);
    let is_called = |function: &Definition| {
        let mut others = likely.iter().filter(|other| other.name != function.name);
        others.any(|other| other.names.mentioned.contains(&function.name))
    };
    let mut outermost = Vec::from_iter(likely.iter().copied().filter(|one| !is_called(one)));
    if outermost.iter().any(|function| !function.name.starts_with('_')) {
        outermost.retain(|function| !function.name.starts_with('_'));
    }
    let prints = |function: &&Definition| function.names.mentioned.contains("print");
    if !outermost.iter().all(prints) {
        outermost.retain(|function| !prints(function));
    }
    outermost.dedup_by_key(|function| &function.name);
    let only = if let [only] = outermost[..] { named(&only.name) } else { None };
    like_the_file.or(only).ok_or_else(|| {
        Diagnostic::new(format!("the file has several functions: {}", listed(&all)))
            .with_help("choose one with --function NAME, or with a line `#! function: NAME`")
    })
}
