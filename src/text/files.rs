//! The one place where text is read from files and written to them.
//!
//! Text is read as people save it, and comes out as UTF-8 with `\n` line ends. A file is written whole or
//! not at all.

use std::borrow::Cow;
use std::fs::{self, File};
use std::io::{self, ErrorKind, Read, Write};
use std::path::{Path, PathBuf};

use atomic_write_file::AtomicWriteFile;
use encoding_rs::{DecoderResult, Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::file_error::{FileError, reason};
use super::plural;

/// Reads a file, or standard input for `-`. Text of more than `cap` bytes is refused without being read.
pub fn read_text(path: &Path, cap: usize) -> Result<String, FileError> {
    read_decoded(path, cap, decode)
}

/// For a sheet, which Excel saves in the system's code page unless it is told otherwise. If the text
/// had to be taken for Windows-1252, a warning comes with it.
pub fn read_text_or_windows_1252(
    path: &Path,
    cap: usize,
) -> Result<(String, Option<FileError>), FileError> {
    let mut warning = None;
    let text = read_decoded(path, cap, |name, bytes| match decode(name, bytes) {
        Err(error)
            if error.line.is_some()
                && !bytes.contains(&0)
                && Encoding::for_bom(bytes).is_none() =>
        {
            let cause = "this is not UTF-8, so it is read as Windows-1252, which has no ε or ∅ and puts `?` \
                         in their place; save it as \"CSV UTF-8\"";
            warning = Some(FileError {
                cause: cause.into(),
                ..error
            });
            Ok(unix_line_ends(&WINDOWS_1252.decode(bytes).0).into_owned())
        }
        result => result,
    })?;
    Ok((text, warning))
}

fn read_decoded(
    path: &Path,
    cap: usize,
    decode: impl FnOnce(&str, &[u8]) -> Result<String, FileError>,
) -> Result<String, FileError> {
    let read = if is_standard_input(path) {
        read_capped(io::stdin().lock(), cap)
    } else {
        File::open(path).and_then(|file| read_capped(file, cap))
    };
    let name = file_name(path);
    let too_large = || {
        FileError::new(
            &name,
            format!("the text is over the limit of {}", byte_size(cap)),
        )
    };
    let bytes =
        read.map_err(|error| FileError::new(&name, format!("cannot read it: {}", reason(&error))))?;
    let text = decode(&name, &bytes.ok_or_else(too_large)?)?;
    // Editors end a file with a line end, which the user does not count as text.
    if text.strip_suffix('\n').unwrap_or(&text).len() > cap {
        Err(too_large())
    } else {
        Ok(text)
    }
}

/// Replaces the file's content in one step, keeping its permissions and any symbolic link to it.
pub fn write_atomically(path: &Path, text: &str) -> Result<(), FileError> {
    replace(path, text).map_err(|error| FileError::writing(path, &error))
}

/// Writes a file that does not exist yet. Returns `false`, having touched nothing, if the name is taken.
pub fn write_new(path: &Path, text: &str) -> Result<bool, FileError> {
    match File::create_new(path) {
        Ok(_) => write_atomically(path, text)
            .map(|()| true)
            .inspect_err(|_| _ = fs::remove_file(path)),
        Err(error) if error.kind() == ErrorKind::AlreadyExists => Ok(false),
        Err(error) => Err(FileError::writing(path, &error)),
    }
}

/// What messages call the file at `path`.
pub fn file_name(path: &Path) -> String {
    if is_standard_input(path) {
        "standard input".into()
    } else {
        path.display().to_string()
    }
}

/// Text with `\n` for every `\r\n` and `\r`.
pub fn unix_line_ends(text: &str) -> Cow<'_, str> {
    if memchr::memchr(b'\r', text.as_bytes()).is_some() {
        text.replace("\r\n", "\n").replace('\r', "\n").into()
    } else {
        text.into()
    }
}

/// Whether a text that was given as an expression, which `hw.txt` also is, was probably meant as a file.
pub fn names_a_file(text: &str) -> bool {
    let path = Path::new(text);
    (path.extension().is_some() || text.contains('/')) && path.is_file()
}

pub fn is_standard_input(path: &Path) -> bool {
    path.as_os_str() == "-"
}

/// Room for a byte-order mark and a final line end.
const SLACK: usize = 8;

/// All the bytes, or `None` as soon as they are more than `cap` bytes of text can take.
fn read_capped(mut source: impl Read, cap: usize) -> io::Result<Option<Vec<u8>>> {
    let mut bytes = Vec::new();
    let mut most = cap.saturating_add(SLACK);
    source.by_ref().take(most as u64).read_to_end(&mut bytes)?;
    if bytes.len() == most && detect(&bytes).0 != UTF_8 {
        source.take(most as u64).read_to_end(&mut bytes)?;
        most *= 2;
    }
    Ok((bytes.len() < most).then_some(bytes))
}

fn decode(name: &str, bytes: &[u8]) -> Result<String, FileError> {
    if let Some(cause) = binary_format(bytes) {
        return Err(FileError::new(name, cause));
    }
    let (encoding, mark) = detect(bytes);
    let mut decoder = encoding.new_decoder_without_bom_handling();
    let room = decoder.max_utf8_buffer_length_without_replacement(bytes.len());
    let mut text = String::with_capacity(room.unwrap_or(0));
    let (result, _) = decoder.decode_to_string_without_replacement(&bytes[mark..], &mut text, true);
    // No text has a NUL, but UTF-32 and binary files decode to many.
    let fault = memchr::memchr(0, text.as_bytes())
        .or((result != DecoderResult::InputEmpty).then_some(text.len()));
    if let Some(at) = fault {
        let line = unix_line_ends(&text[..at]).matches('\n').count() + 1;
        let cause = "this is not UTF-8 or UTF-16 text; save the file in the UTF-8 encoding";
        return Err(FileError::new(name, cause).at_line(line));
    }
    if let Cow::Owned(converted) = unix_line_ends(&text) {
        text = converted;
    }
    Ok(text)
}

/// What people hand in that is no text, by its first bytes and the names of a zip's members.
fn binary_format(bytes: &[u8]) -> Option<&'static str> {
    let has = |part: &str| memchr::memmem::find(bytes, part.as_bytes()).is_some();
    Some(match bytes {
        [b'P', b'K', 3, 4, ..] if has("xl/workbook.") || has("opendocument.spreadsheet") => {
            "this is a spreadsheet, such as an .xlsx file: save its sheet as \"CSV UTF-8\""
        }
        [b'P', b'K', 3, 4, ..] if has("word/document.") || has("opendocument.text") => {
            "this is a word processor's document: save it as plain text"
        }
        [b'P', b'K', 3, 4, ..] | [b'P', b'K', 5, 6, ..] => {
            "this is a .zip archive: unpack it, and give the files in it"
        }
        [0xd0, 0xcf, 0x11, 0xe0, ..] => {
            "this is an .xls or .doc file: save it as \"CSV UTF-8\" or as plain text"
        }
        [b'%', b'P', b'D', b'F', b'-', ..] => {
            "this is a PDF file: give the text that it was made from"
        }
        _ => return None,
    })
}

/// The encoding, and the length of its byte-order mark. Unmarked UTF-16 shows in the zero halves of its
/// ASCII characters.
fn detect(bytes: &[u8]) -> (&'static Encoding, usize) {
    Encoding::for_bom(bytes).unwrap_or_else(|| {
        let sample = &bytes[..bytes.len().min(4096)];
        let zeros = |half| {
            sample
                .iter()
                .skip(half)
                .step_by(2)
                .filter(|&&byte| byte == 0)
                .count()
        };
        let evident = |high: usize, low: usize| high > 4 * low && 8 * high >= sample.len();
        match (zeros(0), zeros(1)) {
            (first, second) if evident(second, first) => (UTF_16LE, 0),
            (first, second) if evident(first, second) => (UTF_16BE, 0),
            _ => (UTF_8, 0),
        }
    })
}

fn replace(path: &Path, text: &str) -> io::Result<()> {
    match fs::metadata(path) {
        // Renaming over a device or a pipe would destroy it.
        Ok(found) if !found.is_file() => return fs::write(path, text),
        Ok(found) if found.permissions().readonly() => {
            return Err(io::Error::other("it is read-only"));
        }
        _ => {}
    }
    let mut file = AtomicWriteFile::open(follow_links(path)?)?;
    file.write_all(text.as_bytes())?;
    file.commit()
}

/// Unlike `canonicalize`, this also follows a link to a file that does not exist yet.
fn follow_links(path: &Path) -> io::Result<PathBuf> {
    const MOST_LINKS: usize = 40;
    let mut path = path.to_owned();
    for _ in 0..MOST_LINKS {
        let Ok(target) = fs::read_link(&path) else {
            return Ok(path);
        };
        path = path.parent().unwrap_or(Path::new("")).join(target);
    }
    Err(io::Error::other("its symbolic links form a loop"))
}

fn byte_size(bytes: usize) -> String {
    const MIB: usize = 1 << 20;
    if bytes.is_multiple_of(MIB) {
        format!("{} MiB", bytes / MIB)
    } else {
        plural(bytes as u64, "byte")
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn read(bytes: &[u8], cap: usize) -> Result<String, FileError> {
        let file = tempfile::NamedTempFile::new().unwrap();
        fs::write(&file, bytes).unwrap();
        read_text(file.path(), cap)
    }

    fn utf16(text: &str, bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
        text.encode_utf16().flat_map(bytes).collect()
    }

    #[test]
    fn files_as_any_editor_saves_them_read_alike() {
        for mark in ["", "\u{feff}"] {
            for end in ["\n", "\r\n", "\r"] {
                let text = format!("{mark}(a+ε){end}𝑎∅{end}");
                for bytes in [
                    utf16(&text, u16::to_le_bytes),
                    utf16(&text, u16::to_be_bytes),
                    text.into(),
                ] {
                    assert_eq!(read(&bytes, 100).unwrap(), "(a+ε)\n𝑎∅\n", "{bytes:?}");
                }
            }
        }
    }

    #[test]
    fn other_encodings_are_named_with_their_line() {
        let latin1 = read(b"a\r\nb\r\n\xe4+b", 100).unwrap_err();
        assert_eq!(latin1.line, Some(3));
        assert!(latin1.cause.contains("encoding"));
        assert!(read(b"\xff\xfe\0\0a\0\0\0", 100).is_err(), "UTF-32");
        assert!(read(b"\xff\xfea\0b", 100).is_err(), "UTF-16 cut short");
    }

    #[test]
    fn the_cap_counts_text_and_stops_endless_input() {
        let text = "a".repeat(50) + "\r\n";
        for bytes in [utf16(&text, u16::to_le_bytes), text.into()] {
            assert!(read(&bytes, 50).is_ok());
            assert_eq!(
                read(&bytes, 49).unwrap_err().cause,
                "the text is over the limit of 49 bytes"
            );
        }
        assert_eq!(read_capped(io::repeat(b'a'), 1000).unwrap(), None);
    }

    #[test]
    fn a_new_file_never_replaces_an_old_one() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("a");
        assert_eq!(
            (write_new(&path, "first"), write_new(&path, "second")),
            (Ok(true), Ok(false))
        );
        assert_eq!(read_text(&path, 100).unwrap(), "first");
        let error = write_new(&folder.path().join("missing/a"), "").unwrap_err();
        assert_eq!(error.cause, "cannot write it: its folder does not exist");
    }

    #[test]
    #[cfg(unix)]
    fn writing_keeps_links_and_permissions() {
        use std::os::unix::fs::{PermissionsExt, symlink};
        let folder = tempfile::tempdir().unwrap();
        let (link, real) = (folder.path().join("link"), folder.path().join("real"));
        symlink("real", &link).unwrap();
        write_atomically(&link, "old").unwrap();
        fs::set_permissions(&real, PermissionsExt::from_mode(0o640)).unwrap();
        write_atomically(&link, "new").unwrap();
        assert!(link.is_symlink());
        assert_eq!(real.metadata().unwrap().permissions().mode() & 0o777, 0o640);
        fs::set_permissions(&real, PermissionsExt::from_mode(0o440)).unwrap();
        assert!(write_atomically(&link, "newer").is_err());
        assert_eq!(fs::read_to_string(&real).unwrap(), "new");
    }
}
