//! Controls that several pages share. Their properties hold boxed closures, so that each is compiled only once.
//!
//! Text that changes goes through [`Text`], never in a text node of its own: a browser's page translation replaces
//! text nodes, and later changes to them would not be seen.

mod buttons;
mod choices;
mod flow;
mod layout;
mod props;
mod range;
mod rendered;
mod text_box;

pub use buttons::{Button, CopyButton, CopyLink, FileButton, LinkButton, PrintButton};
pub use choices::{Checkbox, Face, Offer, Radios, Segmented, Select, offers};
pub use flow::{AfterFirstPaint, When, dynamic, first_paint};
pub use layout::{Alert, Card, Disclosure, Fault, Group, OwnForm, Part, Tab, Tabs};
pub use props::{Action, Handler, Reader};
pub use range::Range;
pub use rendered::{Fixed, Live, Patched, Text};
pub use text_box::{TextBox, TextKind};
