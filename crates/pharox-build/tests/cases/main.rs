//! Tables of named cases that need neither PHP nor Composer. The rest are in `php-tests/command`.

mod compactors;
mod discovery;
mod docker;
mod encodings;
mod finders;
mod freshness;
mod manifests;
mod other_manifests;
mod selection;
mod support;
