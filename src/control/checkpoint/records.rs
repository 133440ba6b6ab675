//! The frame of a checkpoint: a first line, then compressed records whose checksums form a chain.

use std::fs::File;
use std::io::{self, Write};
use std::os::unix::fs::FileExt;
use std::sync::Arc;

use xxhash_rust::xxh3::xxh3_64_with_seed;

use crate::control::Watch;
use crate::error::{Error, ErrorKind, Result};

const TITLE: &str = "freegbz checkpoint ";
const VERSION: u32 = 1;
/// LZ4 cannot shrink anything by more than this factor.
const BEST_RATIO: u64 = 255;
/// The two lengths before a payload, and the checksum after it.
const HEAD: usize = 16;
const TAIL: usize = 8;

pub fn damaged(cause: impl std::fmt::Display) -> Error {
    Error::invalid(format!("it is damaged: {cause}"))
}

pub fn refused(cause: io::Error) -> Error {
    Error::new(ErrorKind::Internal, cause.to_string())
}

fn cut_short() -> Error {
    Error::invalid("it is cut short")
}

/// The lengths and the compressed payload. An empty record ends a list of them.
pub struct Record(Vec<u8>);

impl Record {
    pub fn new(content: &[u8]) -> Self {
        let payload = if content.is_empty() { Vec::new() } else { lz4_flex::compress(content) };
        let [stored, whole] = [payload.len(), content.len()].map(|n| (n as u64).to_le_bytes());
        Self([&stored[..], &whole, &payload].concat())
    }

    pub fn is_empty(&self) -> bool {
        self.0.len() == HEAD
    }

    pub fn content(&self, watch: &Watch) -> Result<Vec<u8>> {
        let (length, payload) = (number(&self.0[8..]), &self.0[HEAD..]);
        if length > BEST_RATIO * payload.len() as u64 {
            return Err(damaged("a record claims an impossible length"));
        }
        watch.reserve(length as usize)?;
        let mut content = vec![0; length as usize];
        match self.is_empty()
            || lz4_flex::decompress_into(payload, &mut content).ok() == Some(content.len())
        {
            true => Ok(content),
            false => Err(damaged("a record cannot be unpacked")),
        }
    }
}

fn number(bytes: &[u8]) -> u64 {
    u64::from_le_bytes(*bytes.first_chunk().expect("there are eight bytes"))
}

/// A place in a file, which stays readable after the file is replaced.
#[derive(Clone)]
pub struct Reader {
    file: Arc<File>,
    length: u64,
    offset: u64,
    checksum: u64,
}

impl Reader {
    pub fn new(file: File) -> Result<Self> {
        let length = file.metadata().map_err(refused)?.len();
        let mut start = vec![0; length.min(32) as usize];
        file.read_exact_at(&mut start, 0).map_err(refused)?;
        let line = format!("{TITLE}{VERSION}\n");
        if start.starts_with(line.as_bytes()) {
            return Ok(Self {
                file: Arc::new(file),
                length,
                offset: line.len() as u64,
                checksum: 0,
            });
        } else if line.as_bytes().starts_with(&start) {
            return Err(cut_short());
        }
        let start = String::from_utf8_lossy(&start);
        let version =
            start.strip_prefix(TITLE).map(|rest| rest.split('\n').next()?.parse::<u32>().ok());
        Err(match version {
            Some(Some(version)) if VERSION < version => Error::invalid(format!(
                "it has the newer format {version}, and this freegbz reads format {VERSION}"
            )),
            Some(_) => damaged("its first line names no format"),
            None => Error::invalid("it is no checkpoint of freegbz, or its first line is damaged"),
        })
    }

    pub fn is_at_end(&self) -> bool {
        self.offset == self.length
    }

    pub fn record(&mut self, watch: &Watch) -> Result<Record> {
        let most = (self.length - self.offset).checked_sub((HEAD + TAIL) as u64);
        let (most, mut head) = (most.ok_or_else(cut_short)?, [0; 8]);
        self.file.read_exact_at(&mut head, self.offset).map_err(refused)?;
        if number(&head) > most {
            return Err(cut_short().with_detail(", or the length of a record is damaged"));
        }
        let size = HEAD + number(&head) as usize;
        watch.reserve(size)?;
        watch.tick(size)?;
        let mut bytes = vec![0; size + TAIL];
        self.file.read_exact_at(&mut bytes, self.offset).map_err(refused)?;
        self.checksum = xxh3_64_with_seed(&bytes[..size], self.checksum);
        // A fuzzer could not get past the checksums.
        if self.checksum != number(&bytes[size..]) && !cfg!(fuzzing) {
            return Err(damaged(format!(
                "the checksum of the record at byte {} is wrong",
                self.offset
            )));
        }
        self.offset += bytes.len() as u64;
        bytes.truncate(size);
        Ok(Record(bytes))
    }

    /// The next record of a list, unless that ends here.
    pub fn item(&mut self, watch: &Watch) -> Result<Option<Record>> {
        self.record(watch).map(|record| (!record.is_empty()).then_some(record))
    }
}

/// Writes a new file.
pub struct Writer(Reader);

impl Writer {
    pub fn new(mut file: File) -> Result<Self> {
        let line = format!("{TITLE}{VERSION}\n");
        file.write_all(line.as_bytes()).map_err(refused)?;
        let offset = line.len() as u64;
        Ok(Self(Reader { file: Arc::new(file), length: u64::MAX, offset, checksum: 0 }))
    }

    pub fn push(&mut self, Record(mut bytes): Record) -> Result<()> {
        self.0.checksum = xxh3_64_with_seed(&bytes, self.0.checksum);
        bytes.extend(self.0.checksum.to_le_bytes());
        self.0.offset += bytes.len() as u64;
        (&*self.0.file).write_all(&bytes).map_err(refused)
    }

    /// From where to read what is written next.
    pub fn place(&self) -> Reader {
        self.0.clone()
    }

    pub fn sync(&self) -> Result<()> {
        self.0.file.sync_all().map_err(refused)
    }
}
