//! Random structures as [scripts](crate::untyped::Script), for the samplers and the strategies. Nothing here has types.

mod at_once;
mod entropy;
mod exact;
mod keyed;
mod labels;
mod odds;
mod plan;
mod recursive;
mod weights;

pub(crate) use entropy::Entropy;
pub(crate) use exact::Exact;
pub(crate) use recursive::{Draft, Recursive};
pub(crate) use weights::Picks;

use crate::grammar::depth::STACK_BYTES;
use crate::grammar::{Kind, Node};
use crate::{Result, limits};

/// A way to draw the structures of one class.
pub(crate) enum Method {
    Exact(Exact),
    Recursive(Box<Recursive>),
}

impl Method {
    /// The class must have a structure of this size.
    pub fn draw(&self, size: usize, entropy: &mut Entropy<'_>, draft: &mut Draft) -> Result<()> {
        match self {
            Self::Exact(exact) => {
                draft.script.restart(size);
                exact.draw(exact.root(), size, 0, entropy, &mut draft.script)
            }
            Self::Recursive(recursive) => recursive.draw(recursive.root(), size, entropy, draft),
        }
    }
}

/// Whether this is an unlabelled set, cycle or map that can have a component. Only exact tables serve those.
pub(crate) fn is_symmetric(Node { kind, sizes, .. }: &Node) -> bool {
    matches!(kind, Kind::Bag(_) | Kind::Necklace(_) | Kind::Map(_)) && sizes.max > 0
}

/// Refuses a part whose drop would take so many bytes of stack.
#[inline]
fn check_depth(bytes: usize) -> Result<()> {
    if bytes <= STACK_BYTES {
        return Ok(());
    }
    let what = "the value that was drawn is too deep: in bytes, the least stack that dropping it takes";
    limits::check(what, bytes as u128, STACK_BYTES as u128)
}
