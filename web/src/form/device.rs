//! The fields of a protective device.

use leptos::prelude::*;
use serde_json::Value;

use super::Path;
use super::fields::{ChoiceField, FlagField, NameField, NumberField, NumberFields, Typed};
use super::parts::{List, Section, additions};
use super::problems::{ExampleMark, Problems};
use crate::calc::case::examples::example_device;
use crate::calc::case::{Choice, draft};
use crate::calc::devices::in_place_of;
use crate::calc::digits::quantity;
use crate::calc::protection::molded_case::{FROM_DATA_SHEET, Outdated};
use crate::calc::protection::{Basis, DeviceKind, RelayCurve, TransformerSide};
use crate::calc::typed;
use crate::calc::units::Unit;
use crate::components::{
    Button, Checkbox, Disclosure, Group, Reader, Select, Text, TextBox, TextKind, When, dynamic, offers,
};
use crate::editor::Editor;
use crate::{host, preferences};

#[component]
pub fn Devices(within: Path) -> impl IntoView {
    let at = within.join("devices");
    let append = move |new| at.enter(draft::items(&untrack(|| at.get())).iter().cloned().chain([new]).collect());
    let add = move || host::pick_device(&Value::Null, append);
    view! {
        <List at noun="Device" additions=additions(example_device)
            fields=|at| view! { <Device at /> }.into_any() />
        <Group class="wide"><Button label="Add from the library" class="small" on_click=add /></Group>
    }
}

/// Puts a device from the library in the place of the one `at`.
#[component]
fn LibraryButton(at: Path, replaced: RwSignal<bool>) -> impl IntoView {
    let replace = move |new| {
        at.enter(in_place_of(&untrack(|| at.get()), new));
        replaced.notify();
    };
    let pick = move || host::pick_device(&untrack(|| at.get()), replace);
    view! { <Group class="wide"><Button label="Choose from the library" class="small" on_click=pick /></Group> }
}

#[component]
fn Device(at: Path) -> impl IntoView {
    let (editor, side, kind) = (Editor::here(), at.join("transformer_side"), at.join("kind").watch_text());
    let asks_side = editor.flag(move |now| now.inputs.supply.is_some() || side.is_set());
    // Another device gets a fresh form, in which each setting that it has is in view.
    let replaced = RwSignal::new(false);
    let settings = move || {
        replaced.track();
        let kind = DeviceKind::from_key(&kind.get()).unwrap_or(DeviceKind::Fixed);
        let voltage = at.join("device_voltage_kv");
        view! {
            <DeviceSettings at kind />
            <FurtherSettings at kind in_use=untrack(|| voltage.is_set() || at.join("share_percent").is_set())>
                <NumberField at=at.join("share_percent") hint="100 if empty" />
                <When holds=move || !asks_side.get()><NumberField at=voltage hint="If across a transformer" /></When>
            </FurtherSettings>
        }
    };
    view! {
        <NameField at=at.join("name") />
        <LibraryButton at replaced />
        <When holds=asks_side><SideQuestion at /></When>
        {dynamic(settings)}
    }
}

#[component]
pub fn DeviceSettings(at: Path, kind: DeviceKind) -> impl IntoView {
    let own = match kind {
        DeviceKind::Relay => view! { <Relay at /> }.into_any(),
        DeviceKind::Breaker => view! { <Breaker at /> }.into_any(),
        DeviceKind::Curve => view! { <Curve at /> }.into_any(),
        DeviceKind::Fixed => {
            let keys = &[("clearing_ms", "Sensing and breaker together"), ("pickup_a", "Empty if it always trips")];
            view! { <NumberFields within=at keys /> }.into_any()
        }
    };
    view! { {own}<Problems at=at.join("kind") /> }
}

/// The seldom needed settings, and then its children. `in_use` says whether any of those has a value.
#[component]
pub fn FurtherSettings(
    at: Path,
    kind: DeviceKind,
    #[prop(optional)] in_use: bool,
    #[prop(optional)] children: Option<Children>,
) -> impl IntoView {
    const TIME: (&str, &str) = ("tolerance_percent", "0 if empty");
    const CURRENT: (&str, &str) = ("pickup_tolerance_percent", "In current; 0 if empty");
    const RATING: (&str, &str) = ("rating_a", "It changes no time");
    let keys: &[_] = match kind {
        DeviceKind::Relay => {
            &[TIME, ("auxiliary_ms", "0 if empty"), ("hold_multiple", "If empty: 40 for Basler, else 20"), RATING]
        }
        DeviceKind::Breaker => &[TIME, ("breaker_ms", "Added to every time; 0 if empty"), RATING],
        DeviceKind::Curve => &[("tolerance_percent", "If empty: 100 for minimum melting, else 0"), CURRENT, RATING],
        DeviceKind::Fixed => &[CURRENT, RATING],
    };
    let in_use = in_use || untrack(|| keys.iter().any(|&(key, _)| key != RATING.0 && at.join(key).is_set()));
    view! {
        <Group class="wide"><Disclosure summary="More settings" open=in_use><Group class="fields">
            <NumberFields within=at keys />
            {children.map(|children| children())}
        </Group></Disclosure></Group>
    }
}

#[component]
fn PickupTolerance(at: Path) -> impl IntoView {
    view! { <NumberField at=at.join("pickup_tolerance_percent") hint="10 is usual; 0 if empty" /> }
}

#[component]
fn FastElements(at: Path) -> impl IntoView {
    let (short_time, instantaneous) = (at.join("short_time"), at.join("instantaneous"));
    view! {
        <Section at=short_time>
            <NumberFields within=short_time
                keys=&[("pickup_a", ""), ("delay_ms", ""), ("i2t_until_a", "Empty for I²t out")] />
        </Section>
        <Section at=instantaneous>
            <NumberFields within=instantaneous keys=&[("pickup_a", ""), ("delay_ms", "")] />
        </Section>
    }
}

#[component]
fn Relay(at: Path) -> impl IntoView {
    let (curve, delay) = (at.join("curve"), at.join("delay_ms"));
    let key = curve.watch_text();
    let definite = Memo::new(move |_| key.get() == RelayCurve::DefiniteTime.key());
    view! {
        <ChoiceField at=curve options=RelayCurve::options() />
        <When holds=move || !definite.get()><NumberField at=at.join("dial") /></When>
        // A delay left over from the definite-time curve stays in view, with its error, until it is cleared.
        <When holds=move || definite.get() || untrack(|| delay.is_set())><NumberField at=delay /></When>
        <RelayPickup at />
        <NumberField at=at.join("breaker_ms") />
        <PickupTolerance at />
        <FastElements at />
    }
}

#[component]
fn RelayPickup(at: Path) -> impl IntoView {
    const BY_TAP: &[(&str, &str)] = &[("ct_primary_a", ""), ("ct_secondary_a", ""), ("tap_a", "")];
    let (tap_fields, pickup) = (BY_TAP.iter().map(|(key, _)| at.join(key)).collect::<Vec<_>>(), at.join("pickup_a"));
    let by_tap = RwSignal::new(tap_fields.iter().any(|field| field.is_set()));
    let switch = move |on: bool| {
        let (leaving, entering) = if on { ("amperes", "tap") } else { ("tap", "amperes") };
        tap_fields.iter().chain([&pickup]).for_each(|field| field.swap(leaving, entering, &|_| Value::Null));
        by_tap.set(on);
    };
    view! {
        <When holds=by_tap><NumberFields within=at keys=BY_TAP /></When>
        <When holds=move || !by_tap.get()><NumberField at=pickup hint="Primary amperes" /></When>
        <Group class="wide"><Checkbox label="Set by CT ratio and tap" checked=by_tap on_change=switch /></Group>
    }
}

/// Offers today's pickup for a molded-case breaker that an earlier library gave a lower one.
#[component]
fn OutdatedPickup(at: Path) -> impl IntoView {
    let outdated = at.draft.watch(Reader::new(move || Outdated::of(&at.get())));
    let offer = move |outdated: Outdated| {
        let update = move || {
            let mut settings = untrack(|| at.get());
            outdated.update(&mut settings);
            at.enter(settings);
        };
        view! {
            <Group class="wide notice hazard">
                <Text tag="p" text=outdated.in_words() />
                <Group class="row">
                    <Button label=format!("Use {}", quantity(outdated.new_a, Unit::A)) class="small primary" on_click=update />
                    <Button label="Keep it: it is from the data sheet" class="small" on_click=move || at.join(FROM_DATA_SHEET).enter(true.into()) />
                </Group>
            </Group>
        }
    };
    dynamic(move || outdated.get().map(offer))
}

#[component]
fn Breaker(at: Path) -> impl IntoView {
    let long_time = at.join("long_time");
    view! {
        <OutdatedPickup at />
        <Text tag="p" class="hint wide" text="Enter the top of each band: the total clearing time." />
        <Section at=long_time>
            <NumberFields within=long_time keys=&[("pickup_a", ""), ("delay_s", ""), ("at_multiple", "6 if empty"), ("floor_s", "0 if empty")] />
            <FlagField at=long_time.join("thermal") />
        </Section>
        <FastElements at />
        <PickupTolerance at />
        <FlagField at=at.join("trip_unit_only") />
    }
}

#[component]
fn Curve(at: Path) -> impl IntoView {
    view! {
        <CurvePoints at=at.join("points") />
        <ChoiceField at=at.join("basis") options=Basis::options() default=Basis::TotalClearing.key() />
        <FlagField at=at.join("trip_unit_only") />
    }
}

#[component]
fn CurvePoints(at: Path) -> impl IntoView {
    let as_typed = StoredValue::new(Typed { text: String::new(), unit: Unit::NONE, value: Value::Null });
    let line = |point: &Value| draft::items(point).iter().map(Value::to_string).collect::<Vec<_>>().join("\t") + "\n";
    let points = at.watch();
    let text = move || match points.get() {
        value if as_typed.read_value().value == value => as_typed.get_value().text,
        Value::String(text) => text,
        value => draft::items(&value).iter().map(line).collect(),
    };
    let enter = move |text: String| {
        let value = match typed::points(&text, preferences::usual_mark()) {
            Ok(points) => points.into_iter().map(|point| Value::from(point.map(draft::number).to_vec())).collect(),
            Err(_) => Value::from(text.as_str()),
        };
        as_typed.set_value(Typed { text, unit: Unit::NONE, value: value.clone() });
        at.enter(value);
    };
    view! {
        <Group class="wide">
            <TextBox label="Curve points: amperes, then seconds" kind=TextKind::Lines text on_input=enter />
            <Text tag="p" class="hint" text="Type or paste one point a line, from the least current up." />
            <ExampleMark at />
            <Problems at />
        </Group>
    }
}

#[component]
fn SideQuestion(at: Path) -> impl IntoView {
    let (answer, voltage) = (at.join("transformer_side"), at.join("device_voltage_kv"));
    let (given, has_voltage) = (answer.watch_text(), voltage.watch_presence());
    // A case from before this question answers it by giving the voltage.
    let side =
        move || TransformerSide::from_key(&given.get()).or(has_voltage.get().then_some(TransformerSide::Primary));
    let chosen = move || side().map_or("", Choice::key).to_owned();
    let choose = move |key: String| {
        voltage.swap(&untrack(chosen), &key, &|_| Value::Null);
        answer.enter(key.into());
    };
    view! {
        <Group class="wide">
            <Select label=answer.field().label options=offers(TransformerSide::options()) chosen on_choose=choose />
            <When holds=move || side().is_none()>
                <Text tag="p" class="question"
                    text="Which side is this device on? On the primary it sees less current, and may be far slower." />
            </When>
            <Problems at=answer />
        </Group>
        <When holds=move || side() == Some(TransformerSide::Primary) || has_voltage.get()>
            <NumberField at=voltage hint="The primary voltage" />
        </When>
    }
}
