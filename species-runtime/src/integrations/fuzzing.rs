//! Fair draws from a fuzzer's bytes.

use crate::class::EngineOf;
use crate::testing::check::{FairDraws, Source};
use crate::untyped::Interpreter;
use crate::{Enumerable, all};
use arbitrary::{Arbitrary, Error, Unstructured};
use std::any::{TypeId, type_name};
use std::collections::BTreeMap;
use std::sync::{Arc, Mutex, PoisonError};

/// A value of `T` from a fuzzer's bytes, as in `fuzz_target!(|input: Fair<Expr>| …)`.
///
/// Any bytes give a valid value, and an empty input gives the simplest one. Each variant has the same chance. The value's
/// parts take their bytes in order, so a small change in the bytes mostly makes a small change in the value.
///
/// `arbitrary` fails only if the class is invalid, passes a limit or has no value. The first such call prints the cause.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Fair<T>(pub T);

type Prepared = Option<Arc<(FairDraws, Interpreter)>>;

/// `Arbitrary` has no place for state, so what each type needs is kept for good.
fn prepared<T: Enumerable>() -> Prepared {
    static KNOWN: Mutex<BTreeMap<TypeId, Prepared>> = Mutex::new(BTreeMap::new());
    let known = || KNOWN.lock().unwrap_or_else(PoisonError::into_inner);
    let found = known().get(&TypeId::of::<T>()).cloned();
    found.unwrap_or_else(|| {
        let prepare = || {
            let linked = all::<T>().linked_for_cases()?;
            let draws = FairDraws::of(Arc::clone(&linked))?.ok_or(crate::Error::EmptyFamily)?;
            Ok(Arc::new((draws, Interpreter::new(&linked))))
        };
        // An `arbitrary::Error` has no room for a cause, and a fuzzer would pass over every input in silence.
        let tell =
            |error: &crate::Error| eprintln!("`Fair<{}>` can give no value: {error}", type_name::<T>());
        let new = prepare().inspect_err(tell).ok();
        known().entry(TypeId::of::<T>()).or_insert(new).clone()
    })
}

impl<'a, T: Enumerable> Arbitrary<'a> for Fair<T> {
    fn arbitrary(input: &mut Unstructured<'a>) -> Result<Self, Error> {
        let (draws, interpreter) = &*prepared::<T>().ok_or(Error::EmptyChoose)?;
        let mut source = Source::Bytes(input.peek_bytes(input.len()).unwrap_or_default());
        let script = draws.draw(&mut source);
        if let Source::Bytes(rest) = source {
            input.bytes(input.len() - rest.len())?;
        }
        Ok(Self(interpreter.build::<EngineOf<T>>(&script)))
    }
}
