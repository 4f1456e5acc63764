//! Model to model, with a trace. Each algorithm makes one [`Stage`](crate::model::Stage), and
//! [`route`] says which of them lead to each target.

mod context_free;
mod pipeline;
mod prefix;
mod regular;
mod route;

use pipeline::Routed;
pub use pipeline::{Failure, Pipeline};
