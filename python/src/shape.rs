//! What kinds of value a parameter takes. A translation is for one shape of each.

use crate::facts::Kinds;
use crate::value::Value;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Shape {
    pub(crate) kinds: Kinds,
    /// Of its lists and tuples, if it has any.
    pub(crate) items: Option<Box<Shape>>,
}

impl Shape {
    /// An integer inside so many lists.
    pub(crate) fn nested(depth: u8) -> Self {
        match depth.checked_sub(1) {
            None => Self { kinds: Kinds::INTEGER, items: None },
            Some(less) => Self { kinds: Kinds::LIST, items: Some(Box::new(Self::nested(less))) },
        }
    }

    /// Makes it take `value` too.
    pub(crate) fn widen(&mut self, value: &Value) {
        self.kinds = self.kinds | kinds_of(value);
        if let Some(items) = value.items() {
            let shape = self.items.get_or_insert_default();
            items.iter().for_each(|item| shape.widen(item));
        }
    }

    pub(crate) fn takes(&self, value: &Value) -> bool {
        let takes_item = |item| self.items.as_ref().is_some_and(|shape| shape.takes(item));
        kinds_of(value).is_within(self.kinds)
            && value.items().unwrap_or_default().iter().all(takes_item)
    }
}

fn kinds_of(value: &Value) -> Kinds {
    match value {
        Value::None => Kinds::NONE,
        Value::Bool(_) => Kinds::BOOL,
        Value::Integer(_) => Kinds::INTEGER,
        Value::List(_) => Kinds::LIST,
        Value::Tuple(_) => Kinds::TUPLE,
    }
}
