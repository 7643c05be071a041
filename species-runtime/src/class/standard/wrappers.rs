//! The standard types that are ordered as some other one is: times, addresses, paths, and wrappers of one value.

use super::attributes::{Lengthy, WithLength, container, passes_both, passes_range};
use super::derived::Derived;
use super::mirrors::mirrored;
use super::tuples::Tuple;
use super::unlabelled;
use crate::class::{ClassOf, Enumerable};
use crate::engine::import::Importable;
use crate::engine::{Conversion, Converted, Literals, Pick};
use crate::grammar::Sizes;
use crate::grammar::link::{Linker, Port};
use std::any::TypeId;
use std::cmp::Reverse;
use std::ffi::{OsStr, OsString};
use std::marker::PhantomData;
use std::net::{Ipv4Addr, Ipv6Addr, SocketAddrV4, SocketAddrV6};
use std::num::{Saturating, Wrapping};
use std::path::PathBuf;
use std::time::Duration;

/// Declares the class `$class` of `$value`, with the ways from its mirror and back.
macro_rules! converted {
    ([$($generics:tt)*] $class:ty = $value:ty, $mirror:ty, $from_mirror:expr, $to_mirror:expr) => {
        impl<$($generics)*> Conversion for $class {
            type Value = $value;
            type Mirror = <$mirror as Importable>::Engine;

            #[inline]
            fn from_mirror(mirror: <$mirror as Importable>::Value) -> $value {
                $from_mirror(mirror)
            }

            #[inline]
            fn to_mirror(value: &$value) -> Option<<$mirror as Importable>::Value> {
                $to_mirror(value)
            }
        }

        impl<$($generics)*> Importable for $class {
            mirrored!($mirror);

            fn link(linker: &mut Linker<'_>) -> Port {
                <$mirror>::link(linker)
            }
        }
    };
}

/// The class of `T`, which has no parts for attributes to reach.
pub struct Plain<T>(PhantomData<T>);

macro_rules! plain {
    ($($value:ty: $mirror:ty, $from_mirror:expr, $to_mirror:expr;)*) => {$(
        converted!([] Plain<$value> = $value, $mirror, $from_mirror, $to_mirror);

        #[diagnostic::do_not_recommend]
        impl Enumerable for $value {
            type __SpeciesClass = Plain<Self>;
        }
    )*};
}

plain! {
    Duration: Derived<Tuple<(ClassOf<u64>, Pick<u32, Literals<0, 999_999_999>>)>>,
        |(seconds, nanoseconds)| Duration::new(seconds, nanoseconds),
        |time: &Duration| Some((time.as_secs(), time.subsec_nanos()));
    Ipv4Addr: ClassOf<u32>, Ipv4Addr::from_bits, |address: &Ipv4Addr| Some(address.to_bits());
    Ipv6Addr: ClassOf<u128>, Ipv6Addr::from_bits, |address: &Ipv6Addr| Some(address.to_bits());
    SocketAddrV4: ClassOf<(Ipv4Addr, u16)>,
        |(address, port)| SocketAddrV4::new(address, port),
        |socket: &SocketAddrV4| Some((*socket.ip(), socket.port()));
    SocketAddrV6: ClassOf<(Ipv6Addr, u16)>,
        |(address, port)| SocketAddrV6::new(address, port, 0, 0),
        |socket: &SocketAddrV6| (socket.flowinfo() == 0 && socket.scope_id() == 0).then(|| (*socket.ip(), socket.port()));
}

macro_rules! wrappers {
    ($($class:ident: $wrapper:ident),*) => {$(
        /// That wrapper round the class `K`.
        pub struct $class<K>(PhantomData<K>);

        converted!([K: Importable] $class<K> = $wrapper<K::Value>, K, $wrapper, |value: &$wrapper<K::Value>| Some(value.0.clone()));
        container!([] $wrapper<T>, $class<_>);
        passes_both!([] $class<_>);
    )*};
}

wrappers!(WrappingOf: Wrapping, SaturatingOf: Saturating, ReverseOf: Reverse);

/// The type `S`, as the strings of the class `K`. One that is not Unicode is no member.
pub struct OsText<K, S>(PhantomData<(K, S)>);

pub trait OsLetters: Clone + From<String> + AsRef<OsStr> + 'static {}

converted!(
    [K: Importable<Value = String>, S: OsLetters] OsText<K, S> = S, K, S::from,
    |text: &S| text.as_ref().to_str().map(str::to_owned)
);
passes_range!([S: OsLetters] OsText<_, S> where K: Importable<Value = String>);

#[diagnostic::do_not_recommend]
impl<F, K: Lengthy<F, Value = String>, S: OsLetters> Lengthy<F> for OsText<K, S> {
    type Class<N: WithLength> = OsText<K::Class<N>, S>;
}

macro_rules! os_texts {
    ($($text:ty),*) => {$(
        impl OsLetters for $text {}

        #[diagnostic::do_not_recommend]
        impl Enumerable for $text {
            type __SpeciesClass = OsText<ClassOf<String>, Self>;
        }

        #[diagnostic::do_not_recommend]
        impl super::Container for $text {
            type Held = char;
            type Class<K: Importable<Value = char>> = OsText<<String as super::Container>::Class<K>, Self>;
        }

        #[cfg(feature = "regex")]
        #[diagnostic::do_not_recommend]
        impl super::Matchable for $text {
            type Class<O: crate::engine::Pattern<INDEX>, const INDEX: usize> =
                OsText<<String as super::Matchable>::Class<O, INDEX>, Self>;
        }
    )*};
}

os_texts!(PathBuf, OsString);
