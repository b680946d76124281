//! Where a test's recording comes from: a few sliders, or a file.

use std::sync::Arc;

use leptos::prelude::*;
use leptos::task::spawn_local;

use crate::calc::learn::test_bay::{Made, Recording};
use crate::calc::sheet::Numbers;
use crate::calc::typed::unit_named;
use crate::calc::units::{Dimension, Unit};
use crate::components::{FileButton, Group, Range, Segmented, Select, Text, When, offers};
use crate::host;

const AT_FIRST: Made =
    Made { rms_ka: 9.97, cycles: 6.25, x_over_r: 10.0, closing_degrees: 0.0, harmonics_percent: 10.0 };

/// A file's name, and its numbers or why it has none.
type Loaded = Option<(String, Result<Arc<Numbers>, String>)>;

async fn read(file: &web_sys::File) -> Result<Arc<Numbers>, String> {
    let bytes = host::read_file(file).await?;
    let reply = host::run_task("numbers", "{}", &bytes, |_| ()).await?;
    serde_json::from_str(&reply.as_string().unwrap_or_default()).map_err(|error| error.to_string())
}

#[component]
pub fn RecordingChoice(recording: RwSignal<Result<Recording, String>>) -> impl IntoView {
    let (source, made, file) =
        (RwSignal::new("made".to_owned()), RwSignal::new(AT_FIRST), RwSignal::<Loaded>::new(None));
    let ([time, current], hz) = ([(); 2].map(|()| RwSignal::new(String::new())), RwSignal::new("60".to_owned()));
    let from_file = move || {
        let (name, numbers) = file.get().ok_or("Choose a file: a column of times, and then one to three currents.")?;
        let numbers = numbers.map_err(|cause| format!("{name}: {cause}"))?;
        let units = unit_named(&time.get())
            .zip(unit_named(&current.get()))
            .ok_or("Choose the units of the file’s times and currents.")?;
        Recording::from_columns(
            &numbers.columns,
            &numbers.rows,
            units.into(),
            if hz.get() == "50" { 50.0 } else { 60.0 },
        )
    };
    let is_made = move || source.get() == "made";
    Effect::new(move || recording.set(if is_made() { made.get().recording() } else { from_file() }));
    let open = move |chosen: web_sys::File| {
        // The last file's figures must not stand under this one's name.
        file.set(Some((chosen.name(), Err("reading…".into()))));
        spawn_local(async move {
            let numbers = read(&chosen).await;
            for (signal, column, dimension) in [(time, 0, Dimension::Time), (current, 1, Dimension::Current)] {
                let unit = numbers.as_ref().ok().and_then(|own| own.unit(column, dimension));
                signal.try_set(unit.map_or("", |unit| unit.symbol).to_owned());
            }
            file.try_set(Some((chosen.name(), numbers)));
        });
    };
    let units = |pair: [Unit; 2]| offers(pair.map(|unit| (unit.symbol, unit.symbol)));
    view! {
        <Group class="wide">
            <Segmented legend="Recording" options=offers([("made", "Made up"), ("file", "From a file")]) chosen=source on_choose=source />
        </Group>
        <When holds=is_made><Group class="wide">
            <Dial label="Current, rms" unit="kA" range=[0.5, 65.0, 0.01] made of=|made| &mut made.rms_ka />
            <Dial label="Duration" unit="cycles" range=[2.0, 30.0, 0.25] made of=|made| &mut made.cycles />
            <Dial label="X/R ratio" unit="" range=[1.0, 30.0, 0.5] made of=|made| &mut made.x_over_r />
            <Dial label="Closing angle" unit="°" range=[0.0, 180.0, 5.0] made of=|made| &mut made.closing_degrees />
            <Dial label="Harmonics" unit="%" range=[0.0, 40.0, 1.0] made of=|made| &mut made.harmonics_percent />
        </Group></When>
        <When holds=move || !is_made()>
            <Group class="wide row">
                <FileButton label="Open a recording" on_choose=open />
                <Text class="quiet" text=move || file.get().map(|(name, _)| name).unwrap_or_default() />
            </Group>
            <Select label="Unit of the times" options=units([Unit::S, Unit::MS]) chosen=time on_choose=time />
            <Select label="Unit of the currents" options=units([Unit::A, Unit::KA]) chosen=current on_choose=current />
            <Select label="Frequency" options=offers([("60", "60 Hz"), ("50", "50 Hz")]) chosen=hz on_choose=hz />
        </When>
    }
}

/// `range` is the least, the greatest and the step.
#[component]
fn Dial(
    label: &'static str,
    unit: &'static str,
    range: [f64; 3],
    made: RwSignal<Made>,
    of: fn(&mut Made) -> &mut f64,
) -> impl IntoView {
    let value = move || *of(&mut made.get());
    view! { <Range label range value shown=move || format!("{} {unit}", value()) on_input=move |own: f64| made.update(|made| *of(made) = own) /> }
}
