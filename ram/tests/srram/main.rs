//! The SRRAM language and executor, through the public interface.

mod examples;
mod execution;
mod lists;
mod syntax;
mod uniform_time;
mod vectors;
