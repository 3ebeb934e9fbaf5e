//! Xz. The crate decodes streams and encodes blocks. The records around the blocks are handled
//! here, so that blocks can go to threads that follow the rules of `workers`.

mod blocks;
mod decoder;
mod pack;
mod records;

pub(super) use blocks::unpack_in_parallel;
pub(super) use decoder::Decoder;
pub(super) use pack::pack;
pub(super) use records::MAGIC;
