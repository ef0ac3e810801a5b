//! The engines against the definition of a step, against each other and against published counts.

mod definition;
mod random;
