//! The one place where bytes become text, and where files are written.

use std::fs::File;
use std::io::{self, BufWriter, Read, Write};
use std::path::{Path, PathBuf};

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
use flate2::write::GzEncoder;
use tempfile::NamedTempFile;

use super::gzip;
use crate::remarks::Remarks;
use crate::wording::printable;
use crate::{Error, Result};

pub const MAX_FILE_BYTES: u64 = 256 << 20;

/// How a message names a file.
pub fn place(path: &Path) -> String {
    if is_standard_stream(path) {
        "standard input".into()
    } else {
        printable(&path.to_string_lossy())
    }
}

pub fn is_gzip_name(path: &Path) -> bool {
    path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("gz"))
}

/// The file's name without a final `.gz`.
fn unpacked_name(path: &Path) -> &Path {
    Path::new(
        if is_gzip_name(path) { path.file_stem() } else { path.file_name() }.unwrap_or_default(),
    )
}

/// The extension in lower case, or nothing. That of `a.MPS.gz` is `mps`.
pub fn extension(path: &Path) -> String {
    unpacked_name(path).extension().unwrap_or_default().to_string_lossy().to_lowercase()
}

/// The name before the [`extension`].
pub fn stem(path: &Path) -> String {
    unpacked_name(path).file_stem().unwrap_or_default().to_string_lossy().into()
}

pub fn is_standard_stream(path: &Path) -> bool {
    path.as_os_str() == "-"
}

/// Reads a file, or standard input for `-`, and names it in every error of `parse`.
pub fn read_with<T>(path: &Path, parse: impl FnOnce(&str) -> Result<T>) -> Result<T> {
    read_with_remarks(path, &mut Remarks::default(), |text, _| parse(text))
}

/// The same, and names the file in every remark too.
pub fn read_with_remarks<T>(
    path: &Path,
    remarks: &mut Remarks,
    parse: impl FnOnce(&str, &mut Remarks) -> Result<T>,
) -> Result<T> {
    remarks.in_file(place(path), |remarks| {
        let text = decode(&read_bytes(path)?)?;
        parse(&text, remarks)
    })
}

/// The content of a file, unpacked.
pub fn read_bytes(path: &Path) -> Result<Vec<u8>> {
    let unreadable = |error: io::Error| Error::input(format!("cannot read it: {error}"));
    let too_large =
        || Error::limit(format!("larger than the limit of {} MiB", MAX_FILE_BYTES >> 20));
    let source: Box<dyn Read> = if is_standard_stream(path) {
        Box::new(io::stdin())
    } else {
        let file = File::open(path).map_err(unreadable)?;
        if file.metadata().map_err(unreadable)?.len() > MAX_FILE_BYTES {
            return Err(too_large());
        }
        Box::new(file)
    };
    let mut bytes = Vec::new();
    source.take(MAX_FILE_BYTES + 1).read_to_end(&mut bytes).map_err(unreadable)?;
    if bytes.len() as u64 > MAX_FILE_BYTES {
        return Err(too_large());
    }
    gzip::unpacked(bytes, MAX_FILE_BYTES)
}

/// Text in UTF-8, UTF-16 or Windows-1252, with `\n` for every line end and plain spaces.
pub fn decode(bytes: &[u8]) -> Result<String> {
    let (text, encoding, malformed) = likely_encoding(bytes).decode(bytes);
    if malformed {
        return Err(Error::input(format!("not valid {}; save it as UTF-8", encoding.name())));
    }
    if text.contains('\0') {
        return Err(Error::input(
            "not a text file; unpack it if it is compressed, or save a spreadsheet as CSV",
        ));
    }
    let mut clean = String::with_capacity(text.len());
    let mut characters = text.trim_end_matches('\u{1a}').chars().peekable();
    while let Some(c) = characters.next() {
        match c {
            '\r' => {
                characters.next_if_eq(&'\n');
                clean.push('\n');
            }
            '\u{85}' | '\u{2028}' | '\u{2029}' => clean.push('\n'),
            '\u{feff}' | '\u{200b}' => {}
            '\n' | '\t' => clean.push(c),
            _ if c.is_whitespace() => clean.push(' '),
            _ => clean.push(c),
        }
    }
    Ok(clean)
}

/// The encoding to use where there is no byte-order mark. Our formats are mostly ASCII, so
/// UTF-16 shows as a zero in every other byte.
fn likely_encoding(bytes: &[u8]) -> &'static Encoding {
    let head = &bytes[..bytes.len().min(400)];
    let mostly_zero = |offset| {
        3 * head.iter().skip(offset).step_by(2).filter(|&&byte| byte == 0).count() > head.len()
    };
    match (mostly_zero(0), mostly_zero(1)) {
        (false, true) => UTF_16LE,
        (true, false) => UTF_16BE,
        _ if str::from_utf8(bytes).is_ok() => UTF_8,
        _ => WINDOWS_1252,
    }
}

/// The lines with their numbers, from 1.
pub fn numbered_lines(text: &str) -> impl Iterator<Item = (usize, &str)> + Clone {
    (1..).zip(text.lines())
}

/// Writes the whole file or leaves the old one: a finished copy is renamed into place. A name
/// that ends in `.gz` gets a gzip file.
pub fn write(path: &Path, content: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<()> {
    let fill = |file: &File| {
        if is_gzip_name(path) {
            let mut writer = BufWriter::new(GzEncoder::new(file, Default::default()));
            content(&mut writer)?;
            writer.into_inner()?.try_finish()
        } else {
            let mut writer = BufWriter::new(file);
            content(&mut writer)?;
            writer.flush()
        }
    };
    let target = target_of(path);
    let written = match target.metadata() {
        // A device or a pipe cannot be replaced.
        Ok(old) if !old.is_file() => File::create(&target).and_then(|file| fill(&file)),
        old => draft_beside(&target).and_then(|draft| {
            fill(draft.as_file())?;
            if let Ok(old) = old {
                draft.as_file().set_permissions(old.permissions())?;
            }
            draft.persist(&target).map(drop).map_err(|failure| failure.error)
        }),
    };
    written.map_err(|error| not_written(path, &error))
}

/// Refuses, before any work, a path at which [`write()`] would fail. It leaves nothing behind.
pub fn check_writable(path: &Path) -> Result<()> {
    let target = target_of(path);
    let tried = match target.metadata() {
        Ok(old) if old.is_dir() => Err(io::ErrorKind::IsADirectory.into()),
        // To open a pipe would end its reader's input.
        Ok(old) if !old.is_file() => Ok(()),
        Err(error) if error.kind() != io::ErrorKind::NotFound => Err(error),
        _ if path.as_os_str().is_empty() => Err(io::ErrorKind::InvalidFilename.into()),
        _ if path.to_string_lossy().ends_with(std::path::is_separator) => {
            Err(io::ErrorKind::NotFound.into())
        }
        _ => draft_beside(&target).map(drop),
    };
    tried.map_err(|error| not_written(path, &error))
}

fn target_of(path: &Path) -> PathBuf {
    path.canonicalize().unwrap_or_else(|_| path.to_owned())
}

fn draft_beside(target: &Path) -> io::Result<NamedTempFile> {
    let folder = target.parent().filter(|folder| !folder.as_os_str().is_empty());
    tempfile::Builder::new()
        .make_in(folder.unwrap_or(Path::new(".")), |name| File::create_new(name))
}

fn not_written(path: &Path, error: &io::Error) -> Error {
    let cause = match error.kind() {
        io::ErrorKind::NotFound => "its folder does not exist".into(),
        kind => kind.to_string(),
    };
    Error::input(format!("cannot write {}: {cause}", printable(&path.to_string_lossy())))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_way_to_save_a_text_gives_the_same_text() {
        let saved = "x\u{a0}é\r\ny\rz";
        let utf16 =
            |text: &str, bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect();
        let marked = format!("\u{feff}{saved}");
        let files: [Vec<u8>; 7] = [
            saved.into(),
            marked.clone().into(),
            WINDOWS_1252.encode(saved).0.into(),
            utf16(saved, u16::to_le_bytes),
            utf16(saved, u16::to_be_bytes),
            utf16(&marked, u16::to_le_bytes),
            utf16(&marked, u16::to_be_bytes),
        ];
        for bytes in files {
            assert_eq!(decode(&bytes).unwrap(), "x é\ny\nz");
        }
    }

    #[test]
    fn a_binary_file_is_refused() {
        assert!(
            decode(b"PK\x03\x04\0\0xl/workbook").unwrap_err().to_string().contains("not a text")
        );
    }

    #[test]
    fn a_failed_write_leaves_the_old_file() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("facets.cuts");
        write(&path, |out| write!(out, "old")).unwrap();
        let failed =
            write(&path, |out| write!(out, "new").and(Err(io::ErrorKind::StorageFull.into())));
        assert!(failed.is_err());
        assert_eq!(std::fs::read_to_string(&path).unwrap(), "old");
        assert_eq!(folder.path().read_dir().unwrap().count(), 1);
    }
}
