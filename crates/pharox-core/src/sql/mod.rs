//! Expands SQL placeholders.
