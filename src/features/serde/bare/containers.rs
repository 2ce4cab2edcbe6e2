//! The bare formats inside options, vectors and arrays, whose own encodings stay those of serde.

use super::{ReadBare, WriteBare};
use core::fmt;
use core::marker::PhantomData;
use core::ops::Deref;
use serde::de::{Error, SeqAccess, Visitor};
use serde::ser::SerializeTuple;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

/// Gives serde's own containers an element that has a bare format.
struct Element<T, Shape, const LITTLE: bool>(T, PhantomData<Shape>);

impl<T: WriteBare<Shape>, Shape, const LITTLE: bool> Serialize for Element<&T, Shape, LITTLE> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.0.write::<S, LITTLE>(serializer)
    }
}

impl<'de, T: ReadBare<Shape>, Shape, const LITTLE: bool> Deserialize<'de> for Element<T, Shape, LITTLE> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Ok(Self(T::read::<D, LITTLE>(deserializer)?, PhantomData))
    }
}

fn element<T, Shape, const LITTLE: bool>(x: &T) -> Element<&T, Shape, LITTLE> {
    Element(x, PhantomData)
}

impl<T: WriteBare<Shape>, Shape> WriteBare<Option<Shape>> for Option<T> {
    fn write<S: Serializer, const LITTLE: bool>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.as_ref().map(element::<T, Shape, LITTLE>).serialize(serializer)
    }
}

impl<T: ReadBare<Shape>, Shape> ReadBare<Option<Shape>> for Option<T> {
    fn read<'de, D: Deserializer<'de>, const LITTLE: bool>(deserializer: D) -> Result<Self, D::Error> {
        Ok(Option::<Element<T, Shape, LITTLE>>::deserialize(deserializer)?.map(|x| x.0))
    }
}

impl<C: Deref<Target = [T]>, T: WriteBare<Shape>, Shape> WriteBare<(Shape,)> for C {
    fn write<S: Serializer, const LITTLE: bool>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.iter().map(element::<T, Shape, LITTLE>))
    }
}

impl<C: Deref<Target = [T]> + FromIterator<T>, T: ReadBare<Shape>, Shape> ReadBare<(Shape,)> for C {
    fn read<'de, D: Deserializer<'de>, const LITTLE: bool>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_seq(Vector::<C, Shape, LITTLE>(PhantomData))
    }
}

struct Vector<C, Shape, const LITTLE: bool>(PhantomData<(C, Shape)>);

impl<'de, C: Deref<Target = [T]> + FromIterator<T>, T: ReadBare<Shape>, Shape, const LITTLE: bool>
    Visitor<'de> for Vector<C, Shape, LITTLE>
{
    type Value = C;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a sequence")
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut elements: A) -> Result<C, A::Error> {
        core::iter::from_fn(|| elements.next_element::<Element<T, Shape, LITTLE>>().transpose())
            .map(|x| Ok(x?.0))
            .collect()
    }
}

impl<T: WriteBare<Shape>, Shape, const N: usize> WriteBare<[Shape; 1]> for [T; N] {
    fn write<S: Serializer, const LITTLE: bool>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut tuple = serializer.serialize_tuple(N)?;
        self.iter().try_for_each(|x| tuple.serialize_element(&element::<T, Shape, LITTLE>(x)))?;
        tuple.end()
    }
}

impl<T: ReadBare<Shape>, Shape, const N: usize> ReadBare<[Shape; 1]> for [T; N] {
    fn read<'de, D: Deserializer<'de>, const LITTLE: bool>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_tuple(N, Array::<T, Shape, N, LITTLE>(PhantomData))
    }
}

struct Array<T, Shape, const N: usize, const LITTLE: bool>(PhantomData<(T, Shape)>);

impl<'de, T: ReadBare<Shape>, Shape, const N: usize, const LITTLE: bool> Visitor<'de>
    for Array<T, Shape, N, LITTLE>
{
    type Value = [T; N];

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "an array of length {N}")
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut elements: A) -> Result<[T; N], A::Error> {
        let mut array = [const { None }; N];
        for (i, place) in array.iter_mut().enumerate() {
            let x: Element<T, Shape, LITTLE> =
                elements.next_element()?.ok_or_else(|| Error::invalid_length(i, &self))?;
            *place = Some(x.0);
        }
        Ok(array.map(Option::unwrap))
    }
}
