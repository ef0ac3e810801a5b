//! What the page is told about a layer, beside its trace.

use serde_json::{Value, json};

/// What a layer is doing in a state or at an instruction.
#[derive(Clone, Debug, Default)]
pub(super) struct Doing {
    /// The gadget, in words.
    pub(super) words: String,
    /// The kind of work, which has a colour on the timeline.
    pub(super) activity: &'static str,
}

impl Doing {
    pub(super) fn to_json(&self) -> Value {
        json!({ "words": self.words, "activity": self.activity })
    }
}

/// `object`, with the fields of `more` too.
pub(super) fn with(mut object: Value, more: Value) -> Value {
    if let (Some(object), Value::Object(more)) = (object.as_object_mut(), more) {
        object.extend(more);
    }
    object
}
