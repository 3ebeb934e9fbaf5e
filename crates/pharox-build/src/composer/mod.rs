//! What Composer's files say about a project. Nothing here runs Composer.

mod autoload;
mod constraint;
mod freshness;
mod generated;
mod layout;
mod loading;
mod project;
mod requirements;
mod stored_requirements;
mod survey;
mod version;

pub use generated::GeneratedAutoloader;
pub use layout::Layout;
pub use loading::{AutoloadPath, Loading, is_source};
pub use project::Project;
pub use requirements::{Requirement, RequirementKind, Requirements};
pub use stored_requirements::CHECKER_ENTRY;
