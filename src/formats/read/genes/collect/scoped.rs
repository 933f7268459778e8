//! Numbers for names that need be distinct only within a genome or a record.

use crate::error::Result;
use crate::genome::Names;

/// Gives each distinct pair of a scope and a name the next number, from 0.
#[derive(Default)]
pub(crate) struct Scoped {
    keys: Names,
    /// The latest scope in [`SCOPE_BYTES`], and then the latest name.
    key: String,
    /// The scope and number of `key`, since rows mostly repeat the one before.
    latest: Option<(u32, u32)>,
}

const SCOPE_BYTES: usize = 5;

impl Scoped {
    #[inline]
    pub(crate) fn intern(&mut self, scope: u32, name: &str) -> Result<u32> {
        if let Some((latest, number)) = self.latest
            && (latest, &self.key[SCOPE_BYTES..]) == (scope, name)
        {
            return Ok(number);
        }
        self.write_key(scope, name)?;
        let number = self.keys.intern(&self.key)?;
        self.latest = Some((scope, number));
        Ok(number)
    }

    pub(crate) fn find(&mut self, scope: u32, name: &str) -> Result<Option<u32>> {
        self.write_key(scope, name)?;
        Ok(self.keys.find(&self.key))
    }

    fn write_key(&mut self, scope: u32, name: &str) -> Result<()> {
        self.latest = None;
        self.key.clear();
        self.key.try_reserve(SCOPE_BYTES + name.len())?;
        // Seven bits in each byte keep it ASCII.
        self.key
            .extend((0..SCOPE_BYTES).map(|place| char::from((scope >> (7 * place)) as u8 & 0x7f)));
        self.key.push_str(name);
        Ok(())
    }
}
