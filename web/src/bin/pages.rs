//! Every page but the calculator. It is loaded when one of them is first opened.

fn main() {
    arcstep_web::start_pages();
}
