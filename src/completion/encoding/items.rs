//! Counts, coefficients, words and polynomials, as docs/long-runs.md spells them.

use std::convert::Infallible;

use minicbor::data::{IanaTag, Type};
use minicbor::{Decode, Encode};
use rug::integer::Order;
use rug::{Integer, Rational};

use crate::coefficients::{Domain, Number, Value};
use crate::control::checkpoint::damaged;
use crate::error::{Error, Result};
use crate::polynomials::{Algebra, Polynomial};
use crate::words::Letter;

type Cbor = minicbor::Encoder<Vec<u8>>;
type Written<'a> = std::result::Result<&'a mut Cbor, minicbor::encode::Error<Infallible>>;

/// Up to this many letters, each is one byte.
const NARROW: usize = 256;

pub struct Encoder(Cbor);

impl Default for Encoder {
    fn default() -> Self {
        Self(Cbor::new(Vec::new()))
    }
}

impl Encoder {
    fn write(&mut self, item: impl FnOnce(&mut Cbor) -> Written<'_>) -> &mut Self {
        item(&mut self.0).expect("a vector takes any bytes");
        self
    }

    pub fn put(&mut self, item: impl Encode<()>) -> &mut Self {
        self.write(|out| out.encode(item))
    }

    pub fn bytes(&mut self, bytes: &[u8]) -> &mut Self {
        self.write(|out| out.bytes(bytes))
    }

    pub fn finish(&mut self) -> Vec<u8> {
        std::mem::take(self.0.writer_mut())
    }

    /// A word in an alphabet of so many letters.
    pub fn word(&mut self, word: &[Letter], letters: usize) {
        let is_narrow = letters <= NARROW;
        self.write(|out| out.bytes_len((word.len() as u64) << u32::from(!is_narrow)));
        match is_narrow {
            true => self.0.writer_mut().extend(word.iter().map(|&x| x as u8)),
            false => self.0.writer_mut().extend(word.iter().flat_map(|x| x.to_be_bytes())),
        }
    }

    pub fn integer(&mut self, n: &Integer) -> &mut Self {
        if let Some(n) = n.to_i64() {
            return self.put(n);
        }
        let (tag, digits) = match n.is_negative() {
            true => (IanaTag::NegBignum, Integer::from(!n).to_digits(Order::Msf)),
            false => (IanaTag::PosBignum, n.to_digits(Order::Msf)),
        };
        self.write(|out| out.tag(tag)?.bytes(&digits))
    }

    pub fn number(&mut self, c: &Number, domain: &Domain) -> Result<()> {
        match (c.value(), domain) {
            (Value::Small(n), _) => _ = self.put(n),
            (Value::Large(n), _) => _ = self.integer(n),
            (Value::Fraction(q), _) => {
                self.write(|out| out.tag(RATIONAL)?.array(2)).integer(q.numer()).integer(q.denom());
            }
            (Value::Foreign(_), Domain::Extension(field)) => {
                self.write(Cbor::null);
                for terms in field.terms(c)? {
                    self.put(terms.len());
                    for (c, exponents) in terms {
                        self.number(&c, domain)?;
                        self.put(exponents);
                    }
                }
            }
            (Value::Foreign(_), _) => return Err(foreign()),
        }
        Ok(())
    }

    pub fn polynomials(&mut self, list: &[Polynomial], algebra: &Algebra) -> Result<()> {
        self.put(list.len());
        for f in list {
            self.put(f.term_count());
            for term in f.terms() {
                self.number(term.coefficient, algebra.domain())?;
                self.word(term.word, algebra.order().letters());
            }
        }
        Ok(())
    }
}

const RATIONAL: minicbor::data::Tag = minicbor::data::Tag::new(30);

pub fn foreign() -> Error {
    Error::invalid("the elements of the caller's field cannot be stored")
}

/// It trusts no count: what it allocates follows the bytes that it has read.
pub struct Decoder<'a>(minicbor::Decoder<'a>);

impl<'a> Decoder<'a> {
    pub fn new(bytes: &'a [u8]) -> Self {
        Self(minicbor::Decoder::new(bytes))
    }

    pub fn is_at_end(&self) -> bool {
        self.0.position() == self.0.input().len()
    }

    pub fn get<T: Decode<'a, ()>>(&mut self) -> Result<T> {
        self.0.decode().map_err(damaged)
    }

    pub fn bytes(&mut self) -> Result<&'a [u8]> {
        self.0.bytes().map_err(damaged)
    }

    /// A count, and so many items.
    pub fn list<T>(&mut self, mut item: impl FnMut(&mut Self) -> Result<T>) -> Result<Vec<T>> {
        (0..self.get::<usize>()?).map(|_| item(self)).collect()
    }

    /// Writes a word over what `word` holds.
    pub fn word(&mut self, word: &mut Vec<Letter>, letters: usize) -> Result<()> {
        let (bytes, width) = (self.bytes()?, if letters <= NARROW { 1 } else { 2 });
        let letter = |bytes: &[u8]| bytes.iter().fold(0, |x, &byte| x << 8 | Letter::from(byte));
        word.clear();
        word.extend(bytes.chunks(width).map(letter));
        match bytes.len() % width == 0 && word.iter().all(|&x| usize::from(x) < letters) {
            true => Ok(()),
            false => Err(damaged("a word has an unknown letter")),
        }
    }

    pub fn integer(&mut self) -> Result<Integer> {
        if self.0.datatype().map_err(damaged)? != Type::Tag {
            return self.get::<i64>().map(Integer::from);
        }
        let (tag, n) = (self.0.tag().map_err(damaged)?, self.bytes()?);
        match IanaTag::try_from(tag) {
            Ok(IanaTag::PosBignum) => Ok(Integer::from_digits(n, Order::Msf)),
            Ok(IanaTag::NegBignum) => Ok(!Integer::from_digits(n, Order::Msf)),
            _ => Err(damaged("an integer has an unknown tag")),
        }
    }

    /// Its image in the domain.
    pub fn number(&mut self, domain: &Domain) -> Result<Number> {
        let c = match (self.0.datatype().map_err(damaged)?, domain) {
            (Type::Null, Domain::Extension(field)) => {
                self.0.null().map_err(damaged)?;
                let mut part = || self.list(|it| Ok((it.integer()?, it.get::<Vec<u64>>()?)));
                field.fraction(part()?, part()?).map_err(damaged)?
            }
            (Type::Tag, _) if self.0.probe().tag().is_ok_and(|tag| tag == RATIONAL) => {
                self.0.tag().and_then(|_| self.0.array()).map_err(damaged)?;
                match (self.integer()?, self.integer()?) {
                    (_, denominator) if denominator == 0 => return Err(damaged("it divides by 0")),
                    fraction => Rational::from(fraction).into(),
                }
            }
            (Type::Tag, _) => self.integer()?.into(),
            _ => self.get::<i64>()?.into(),
        };
        domain.image(c).map_err(damaged)
    }

    pub fn polynomials(&mut self, algebra: &Algebra) -> Result<Vec<Polynomial>> {
        self.list(|it| {
            let terms = it.list(|it| {
                let (c, mut word) = (it.number(algebra.domain())?, Vec::new());
                it.word(&mut word, algebra.order().letters()).map(|()| (c, word))
            })?;
            algebra.polynomial(terms).map_err(damaged)
        })
    }
}
