//! Panning and zooming the diagram: by dragging, pinching, and the wheel with Ctrl.

use leptos::html::Div;
use leptos::prelude::*;
use wasm_bindgen::JsCast;
use web_sys::{HtmlElement, PointerEvent};

use super::diagram::Area;

const LEAST_ZOOM: f64 = 0.2;
const GREATEST_ZOOM: f64 = 2.0;
/// A finger that moves less than this many pixels has tapped.
const SLOP: f64 = 8.0;
/// The drawing reaches this far beyond what is in view, and is made again only when the view nears its edge.
const OVERDRAW: f64 = 600.0;

#[derive(Default)]
struct Touches {
    /// Each pointer that is down, and where it last was.
    down: Vec<(i32, [f64; 2])>,
    travelled: f64,
}

#[derive(Clone, Copy)]
pub struct Viewport {
    pub node: NodeRef<Div>,
    zoom: StoredValue<f64>,
    /// The layout's width and height.
    size: StoredValue<[f64; 2]>,
    pub drawn: RwSignal<Area>,
    touches: StoredValue<Touches>,
}

fn position(event: &web_sys::MouseEvent) -> [f64; 2] {
    [event.client_x().into(), event.client_y().into()]
}

impl Viewport {
    pub fn new() -> Self {
        Self {
            node: NodeRef::new(),
            zoom: StoredValue::new(1.0),
            size: StoredValue::new([1.0; 2]),
            drawn: RwSignal::new(Area { left: 0.0, top: 0.0, width: 3.0 * OVERDRAW, height: 2.0 * OVERDRAW }),
            touches: StoredValue::default(),
        }
    }

    fn element(self) -> Option<web_sys::HtmlDivElement> {
        self.node.try_get_untracked().flatten()
    }

    fn in_view(self) -> Option<Area> {
        let (element, zoom) = (self.element()?, self.zoom.get_value());
        let [left, top, width, height] =
            [element.scroll_left(), element.scroll_top(), element.client_width(), element.client_height()]
                .map(|px| f64::from(px) / zoom);
        Some(Area { left, top, width, height })
    }

    pub fn follow_scroll(self) {
        let Some(view) = self.in_view() else { return };
        let span = |start: f64, length: f64| {
            let from = ((start / OVERDRAW).round() - 1.0).max(0.0) * OVERDRAW;
            (from, (((start + length) / OVERDRAW).round() + 1.0) * OVERDRAW - from)
        };
        let ((left, width), (top, height), drawn) =
            (span(view.left, view.width), span(view.top, view.height), self.drawn.get_untracked());
        let covers = |start: f64, length: f64, from: f64, reach: f64| from <= start && start + length <= from + reach;
        if !(covers(view.left, view.width, drawn.left, drawn.width)
            && covers(view.top, view.height, drawn.top, drawn.height))
        {
            self.drawn.set(Area { left, top, width, height });
        }
    }

    pub fn resize(self, size: [f64; 2]) {
        self.size.set_value(size);
        let Some(sheet) = self.element().and_then(|element| element.first_element_child()) else { return };
        for (name, length) in ["width", "height"].into_iter().zip(size) {
            _ = HtmlElement::style(sheet.unchecked_ref())
                .set_property(name, &format!("{}px", length * self.zoom.get_value()));
        }
    }

    /// The point at `about` on the screen stays where it is; without one, the middle does.
    pub fn zoom_by(self, factor: f64, about: Option<[f64; 2]>) {
        let Some(element) = self.element() else { return };
        let (before, frame) = (self.zoom.get_value(), element.get_bounding_client_rect());
        let [x, y] =
            about.map_or([frame.width() / 2.0, frame.height() / 2.0], |[x, y]| [x - frame.left(), y - frame.top()]);
        let (left, top) = (f64::from(element.scroll_left()), f64::from(element.scroll_top()));
        self.zoom.set_value((before * factor).clamp(LEAST_ZOOM, GREATEST_ZOOM));
        self.resize(self.size.get_value());
        let ratio = self.zoom.get_value() / before;
        element.scroll_to_with_x_and_y((left + x) * ratio - x, (top + y) * ratio - y);
        self.follow_scroll();
    }

    /// Shows as much of the plant as it can at `least` or more of full size.
    pub fn fit(self, least: f64) {
        let (Some(view), [width, height]) = (self.in_view(), self.size.get_value()) else { return };
        let zoom = self.zoom.get_value();
        let wanted = (zoom * (view.width / width).min(view.height / height) * 0.995).clamp(least, 1.0);
        self.zoom_by(wanted / zoom, Some([f64::MIN_POSITIVE; 2]));
        self.element().inspect(|element| element.scroll_to_with_x_and_y(0.0, 0.0));
    }

    /// Scrolls just far enough to show an area.
    pub fn reveal(self, area: Area) {
        let (Some(view), Some(element)) = (self.in_view(), self.element()) else { return };
        let start = |own: f64, length: f64, from: f64, reach: f64| {
            from.max(own + length - reach).min(own) * self.zoom.get_value()
        };
        element.scroll_to_with_x_and_y(
            start(area.left, area.width, view.left, view.width),
            start(area.top, area.height, view.top, view.height),
        );
        self.follow_scroll();
    }

    pub fn press(self, event: &PointerEvent) {
        let mut touches = self.touches.write_value();
        if event.is_primary() {
            *touches = Touches::default();
        }
        // A press on the element itself is on its scroll bar.
        if event.target() != self.element().map(Into::into) || event.pointer_type() != "mouse" {
            touches.down.push((event.pointer_id(), position(event)));
        }
    }

    pub fn release(self, event: &PointerEvent) {
        self.touches.write_value().down.retain(|(id, _)| *id != event.pointer_id());
    }

    pub fn drag(self, event: &PointerEvent) {
        let (mut touches, now) = (self.touches.write_value(), position(event));
        let Some(own) =
            touches.down.iter().position(|(id, _)| *id == event.pointer_id()).filter(|_| event.buttons() != 0)
        else {
            return;
        };
        let (before, other) = (
            std::mem::replace(&mut touches.down[own].1, now),
            touches.down.get(usize::from(own == 0)).map(|(_, at)| *at),
        );
        let apart = |a: [f64; 2], b: [f64; 2]| (a[0] - b[0]).hypot(a[1] - b[1]);
        touches.travelled += apart(before, now);
        match (other, self.element()) {
            (Some(other), _) => self.zoom_by(apart(now, other).max(1.0) / apart(before, other).max(1.0), Some(other)),
            (None, Some(element)) => {
                let (top, down) = (element.scroll_top(), before[1] - now[1]);
                element.scroll_by_with_x_and_y(before[0] - now[0], down);
                // At the diagram's edge a finger goes on to scroll the page.
                if element.scroll_top() == top && event.pointer_type() != "mouse" {
                    window().scroll_by_with_x_and_y(0.0, down);
                }
            }
            (None, None) => {}
        }
    }

    /// Whether the click that follows is the end of a drag, and no tap.
    pub fn was_dragged(self) -> bool {
        self.touches.read_value().travelled > SLOP
    }

    pub fn wheel(self, event: &web_sys::WheelEvent) {
        if event.ctrl_key() {
            event.prevent_default();
            self.zoom_by((-event.delta_y().clamp(-40.0, 40.0) / 200.0).exp(), Some(position(event)));
        }
    }
}
