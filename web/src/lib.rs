//! The ArcStep page.
