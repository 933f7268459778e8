//! The `%XX` escapes of the files that lrsearch writes to be read back.

use crate::error::Result;
use crate::system::memory::with_capacity;
use crate::system::text::Text;

/// `text` with each `%XX` as the byte that it stands for; or as it is, if that gives no name.
pub(in crate::formats::read) fn unescaped(text: &str) -> Result<Text> {
    let (mut bytes, mut rest) = (with_capacity(text.len())?, text.as_bytes());
    let digit = |byte: u8| char::from(byte).to_digit(16);
    while let [first, after @ ..] = rest {
        if let [b'%', high, low, after @ ..] = rest
            && let Some((high, low)) = digit(*high).zip(digit(*low))
        {
            bytes.push((16 * high + low) as u8);
            rest = after;
        } else {
            bytes.push(*first);
            rest = after;
        }
    }
    Text::new(str::from_utf8(&bytes).ok().filter(|name| !name.contains('\0')).unwrap_or(text))
}
