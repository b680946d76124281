//! Tracing a curve from a picture of its data sheet.

use leptos::prelude::*;
use leptos::task::spawn_local;
use wasm_bindgen::JsCast;
use web_sys::ImageBitmap;

use super::curve_details::DetailFields;
use super::offer::Offer;
use super::picture::Picture;
use crate::calc::devices::{AxisMark, CurveDetails, Tracing};
use crate::calc::study::check_size;
use crate::components::{Alert, Button, FileButton, Group, Segmented, Text, TextBox, When, offers};
use crate::host;
use crate::preferences::usual_mark;

/// What a tap may place: the four marks of the axes, and then the curve. Each has what to tell the user.
const TOOLS: [(&str, &str); 5] = [
    ("Current 1", "Tap a labelled line of the current axis, towards the left."),
    ("Current 2", "Tap another, far to the right."),
    ("Time 1", "Tap a labelled line of the time axis, low down."),
    ("Time 2", "Tap another, high up."),
    ("Curve", "Tap along the slow edge: the upper, right-hand one. Tap closely where it bends."),
];
const CURVE: usize = 4;

/// Something that has been placed on the picture.
#[derive(Clone, Copy, PartialEq)]
pub enum Spot {
    Mark(usize),
    Tap(usize),
}

#[derive(Clone, Copy)]
pub struct Trace {
    pub picture: RwSignal<Option<ImageBitmap>, LocalStorage>,
    file_name: StoredValue<String>,
    pub tracing: RwSignal<Tracing>,
    tool: RwSignal<usize>,
    pub selected: RwSignal<Option<Spot>>,
    details: RwSignal<CurveDetails>,
    fault: RwSignal<Option<String>>,
}

fn blank_tracing() -> Tracing {
    Tracing { usual_mark: usual_mark(), ..Tracing::default() }
}

fn mark(tracing: &mut Tracing, index: usize) -> &mut AxisMark {
    &mut (if index < 2 { &mut tracing.current } else { &mut tracing.time })[index % 2]
}

impl Spot {
    fn within(self, tracing: &mut Tracing) -> Option<&mut [f64; 2]> {
        match self {
            Self::Mark(index) => mark(tracing, index).at.as_mut(),
            Self::Tap(index) => tracing.taps.get_mut(index),
        }
    }
}

impl Trace {
    pub fn new() -> Self {
        let (file_name, tool, selected, details, fault) = Default::default();
        let tracing = RwSignal::new(blank_tracing());
        Self { picture: RwSignal::new_local(None), file_name, tracing, tool, selected, details, fault }
    }

    async fn read(file: &web_sys::File) -> Result<ImageBitmap, String> {
        check_size(file.size())?;
        let decoding = window().create_image_bitmap_with_blob(file).map_err(|_| "This browser cannot show it.")?;
        let bitmap = host::settle(decoding).await;
        Ok(bitmap
            .map_err(|_| "This is not a picture that can be shown. Use PNG or JPEG; of a PDF, take a screenshot.")?
            .unchecked_into())
    }

    /// The axes stay marked, for another curve on the same sheet.
    fn clear_curve(self) {
        self.selected.set(None);
        self.tracing.write().taps.clear();
        self.details.set(CurveDetails::default());
    }

    /// A file that is no picture changes nothing. A picture starts afresh, since the pages of a catalogue look alike.
    fn open(self, file: web_sys::File) {
        spawn_local(async move {
            let read = Self::read(&file).await;
            self.fault.set(read.as_ref().err().map(|reason| format!("{}: {reason}", file.name())));
            let Ok(bitmap) = read else { return };
            self.clear_curve();
            self.tracing.set(blank_tracing());
            self.tool.set(0);
            self.file_name.set_value(file.name());
            self.picture.set(Some(bitmap));
        });
    }

    /// A tap within `reach` of a point of the curve chooses that one.
    pub fn tap(self, at: [f64; 2], reach: f64) {
        self.fault.set(None);
        let (tool, mut tracing) = (self.tool.get_untracked(), self.tracing.write());
        if tool < CURVE {
            mark(&mut tracing, tool).at = Some(at);
            self.tool.set((0..CURVE).find(|&next| mark(&mut tracing, next).at.is_none()).unwrap_or(CURVE));
            return self.selected.set(Some(Spot::Mark(tool)));
        }
        let near = tracing.taps.iter().position(|own| (own[0] - at[0]).hypot(own[1] - at[1]) < reach);
        self.selected.set(Some(Spot::Tap(near.unwrap_or(tracing.taps.len()))));
        tracing.taps.extend(near.is_none().then_some(at));
    }

    pub fn selected_place(self) -> Option<[f64; 2]> {
        self.selected.get()?.within(&mut self.tracing.get()).copied()
    }

    pub fn nudge(self, by: [f64; 2]) {
        let mut tracing = self.tracing.write();
        if let Some(at) = self.selected.get_untracked().and_then(|spot| spot.within(&mut tracing)) {
            *at = [at[0] + by[0], at[1] + by[1]];
        }
    }

    pub fn remove(self) {
        let Some(Spot::Tap(index)) = self.selected.get_untracked() else { return };
        self.tracing.write().taps.remove(index);
        self.selected.set(self.tracing.read_untracked().taps.len().checked_sub(1).map(Spot::Tap));
    }
}

#[component]
pub fn Tracer(trace: Trace) -> impl IntoView {
    let pasted = window_event_listener(leptos::ev::paste, move |event| {
        let files = event.unchecked_into::<web_sys::ClipboardEvent>().clipboard_data().and_then(|data| data.files());
        files.and_then(|files| files.get(0)).into_iter().for_each(|file| trace.open(file));
    });
    on_cleanup(move || pasted.remove());
    let has_picture = move || trace.picture.read().is_some();
    view! {
        <Group class="row opening">
            <FileButton label="Open a picture" on_choose=move |file| trace.open(file) />
            <p class="hint">"Or paste a screenshot. It must be straight, with logarithmic axes. It stays on this device."</p>
        </Group>
        <Alert message=trace.fault />
        <When holds=has_picture><Workspace trace /></When>
    }
}

#[component]
fn Workspace(trace: Trace) -> impl IntoView {
    let curve = Memo::new(move |_| trace.tracing.read().curve());
    let device = Memo::new(move |_| trace.details.read().device(&curve.get()?, usual_mark()));
    let tools = offers(TOOLS.iter().enumerate().map(|(index, (name, _))| (index.to_string(), *name)));
    let value = move |index: usize| {
        view! {
            <TextBox label=format!("{} ({})", TOOLS[index].0, if index < 2 { "A" } else { "s" })
                text=move || mark(&mut trace.tracing.get(), index).value.clone()
                on_input=move |text: String| mark(&mut trace.tracing.write(), index).value = text />
        }
    };

    // Once all four are placed, what is wrong is said beside the picture, where the user is looking.
    let fault = move || {
        curve.get().err().filter(|_| {
            trace.tool.get() == CURVE
                && (trace.tracing.read().taps.len() > 1 || trace.tracing.read().axis_fault().is_some())
        })
    };
    view! {
        <Group class="tracer">
            <Group>
                <Group class="ways">
                    <Segmented legend="The next tap places" options=tools chosen=move || trace.tool.get().to_string()
                        on_choose=move |key: String| trace.tool.set(key.parse().unwrap_or(CURVE)) />
                </Group>
                <p class="guide" class:wrong=move || fault().is_some() role="status">
                    <Text text=move || fault().unwrap_or_else(|| TOOLS[trace.tool.get()].1.to_owned()) />
                </p>
                <Picture trace curve />
            </Group>
            <Group>
                <Group class="fields">
                    <Group class="wide"><Group class="marks">{[0, 1, 2, 3].map(value)}</Group></Group>
                    <p class="hint wide">"Enter real amperes: if the axis is in multiples, or has a scale, multiply."</p>
                    <DetailFields details=trace.details />
                    <Group class="wide"><Button label="Clear the curve" class="small" on_click=move || trace.clear_curve() /></Group>
                </Group>
                <Offer device on_used=move |()| trace.clear_curve() keep_as=move || format!("Traced from {}", trace.file_name.get_value()) />
            </Group>
        </Group>
    }
}
