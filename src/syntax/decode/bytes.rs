//! Reading and unpacking, within the limit on size and the budget.

use std::io::{self, BufRead, BufReader, Read};

use flate2::bufread::MultiGzDecoder;

use super::Unreadable;
use crate::budget::Budget;
use crate::files::Content;
use crate::syntax::limits;

const GZIP: [u8; 2] = [0x1F, 0x8B];

/// How much is read between two looks at the limits.
const STEP: u64 = 16 << 20;

/// Up to this size a compressed file is simply unpacked.
const SMALL: u64 = 64 << 20;

fn with_room_for(size: usize) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    bytes.try_reserve_exact(size)?;
    Ok(bytes)
}

/// Reads a file of about this size.
pub(super) fn of_file(
    file: Content,
    name: &str,
    size: usize,
    budget: &Budget,
) -> Result<Vec<u8>, Unreadable> {
    // Most of the time goes into getting fresh pages, which every core can do at once.
    #[cfg(unix)]
    if let Content::Disk(file) = &file
        && size as u64 > STEP
    {
        use rayon::prelude::*;
        use std::os::unix::fs::FileExt;
        const CHUNK: usize = 2 << 20;

        drop(with_room_for(size)?);
        let mut bytes = vec![0; size];
        bytes.par_chunks_mut(CHUNK).enumerate().try_for_each(|(index, chunk)| {
            budget.check()?;
            file.read_exact_at(chunk, (index * CHUNK) as u64).map_err(Unreadable::from)
        })?;
        return Ok(bytes);
    }
    // A `File` can fill a buffer without clearing it first, which `Content` cannot pass on.
    match file {
        Content::Disk(file) => read(file, name, size, budget),
        Content::Bytes(bytes) => read(bytes, name, size, budget),
    }
}

pub(super) fn read(
    mut reader: impl Read,
    name: &str,
    size: usize,
    budget: &Budget,
) -> Result<Vec<u8>, Unreadable> {
    let mut bytes = with_room_for(size)?;
    while reader.by_ref().take(STEP).read_to_end(&mut bytes)? as u64 == STEP {
        limits::check_size(name, bytes.len())?;
        budget.check()?;
        // Where `read_to_end` finds the buffer exactly full, it aborts if there is no more memory.
        bytes.try_reserve(1).map_err(io::Error::from)?;
    }
    Ok(bytes)
}

/// Up to `size` bytes from the start of a file, unpacked if need be.
pub(super) fn start_of(file: Content, size: usize, budget: &Budget) -> Result<Vec<u8>, Unreadable> {
    let mut file = BufReader::new(file);
    if file.fill_buf()?.starts_with(&GZIP) {
        read(MultiGzDecoder::new(file).take(size as u64), "", 0, budget)
    } else {
        read(file.take(size as u64), "", 0, budget)
    }
}

/// The content of a gzip file; any other as it is.
pub(super) fn unpacked(bytes: Vec<u8>, name: &str, budget: &Budget) -> Result<Vec<u8>, Unreadable> {
    if !bytes.starts_with(&GZIP) {
        return Ok(bytes);
    }
    gunzip(&bytes, &format!("{name}, once unpacked,"), budget).map_err(|cause| match cause {
        Unreadable::Io(error) if error.kind() != io::ErrorKind::OutOfMemory => {
            Unreadable::is("a gzip file that is damaged or cut short", "download or pack it again")
        }
        cause => cause,
    })
}

fn gunzip(packed: &[u8], name: &str, budget: &Budget) -> Result<Vec<u8>, Unreadable> {
    let (mut decoder, mut start) = (MultiGzDecoder::new(packed), Vec::new());
    let mut size = decoder.by_ref().take(SMALL).read_to_end(&mut start)?;
    if (size as u64) < SMALL {
        return Ok(start);
    }
    // A large one is measured first, so that refusing it takes no memory.
    drop(start);
    while let more @ 1.. = io::copy(&mut decoder.by_ref().take(STEP), &mut io::sink())? {
        size += more as usize;
        limits::check_size(name, size)?;
        budget.check()?;
    }
    read(MultiGzDecoder::new(packed), name, size, budget)
}
