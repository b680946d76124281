pub mod calculator;
pub fn start_pages() {}
