//! The form for how labels are made.

use leptos::prelude::*;

use crate::calc::digits::plain;
use crate::calc::label::{LANGUAGES, PHRASES, STOCKS, Settings, Units, restate};
use crate::calc::typed;
use crate::calc::units::Unit;
use crate::components::{
    Checkbox, Disclosure, Group, Part, Segmented, Select, TextBox, TextKind, When, dynamic, offers,
};
use crate::pages::study::{Document, StudyField};

#[derive(Clone, Copy)]
pub struct SettingsForm {
    pub document: Document,
    /// The labels of the fields whose text is not a number. While there is one, nothing is printed.
    pub unreadable: RwSignal<Vec<&'static str>>,
}

impl SettingsForm {
    fn read<T>(self, read: impl Fn(&Settings) -> T) -> T {
        read(&self.document.study.read().labels)
    }

    fn write(self, field: &str, change: &dyn Fn(&mut Settings)) {
        let all = untrack(|| self.document.all());
        self.document.type_in(field, &|study| {
            restate(study, &all);
            change(&mut study.labels);
        });
    }
}

/// The settings that are numbers.
#[derive(Clone, Copy)]
enum Number {
    Width,
    Height,
    NudgeRight,
    NudgeDown,
    Start,
    Danger,
}

impl Number {
    fn label(self) -> &'static str {
        match self {
            Self::Width => "Label width (mm)",
            Self::Height => "Label height (mm)",
            Self::NudgeRight => "Nudge right (mm)",
            Self::NudgeDown => "Nudge down (mm)",
            Self::Start => "First free label",
            Self::Danger => "DANGER above (cal/cm²)",
        }
    }

    fn get(self, settings: &Settings) -> Option<f64> {
        let Settings { custom_mm: [width, height], nudge_mm: [right, down], start, .. } = *settings;
        match self {
            Self::Width => Some(width),
            Self::Height => Some(height),
            Self::NudgeRight => Some(right),
            Self::NudgeDown => Some(down),
            Self::Start => Some(start as f64),
            Self::Danger => settings.danger_above_cal_cm2,
        }
    }

    /// `None` if the setting cannot take the value.
    fn set(self, settings: &mut Settings, value: Option<f64>) -> Option<()> {
        let Settings { custom_mm: [width, height], nudge_mm: [right, down], start, danger_above_cal_cm2, .. } =
            settings;
        match self {
            Self::Width => *width = value?,
            Self::Height => *height = value?,
            Self::NudgeRight => *right = value?,
            Self::NudgeDown => *down = value?,
            Self::Start => *start = value.filter(|start| start.fract() == 0.0)? as usize,
            Self::Danger => *danger_above_cal_cm2 = value,
        }
        Some(())
    }
}

#[component]
pub fn SettingsFields(form: SettingsForm) -> impl IntoView {
    view! {
        <Part title="Sheet"><Kind form /><SheetFields form /></Part>
        <Part title="Content">
            <Distances form />
            <Group class="wide">
                <Checkbox label="Energies in J/cm²" checked=move || form.read(|settings| settings.joules)
                    on_change=move |on: bool| form.write(&format!("joules {on}"), &|settings| settings.joules = on) />
            </Group>
            <Languages form />
            <Group class="wide">
                <NumberSetting form number=Number::Danger />
                <p class="hint">"Empty gives WARNING throughout. No code sets a threshold; 40 is a custom."</p>
            </Group>
            <QrFields form />
            <Wording form />
        </Part>
    }
}

#[component]
fn NumberSetting(form: SettingsForm, number: Number) -> impl IntoView {
    let label = number.label();
    let text = RwSignal::new(form.read(|settings| number.get(settings)).map(plain).unwrap_or_default());
    on_cleanup(move || _ = form.unreadable.try_update(|labels| labels.retain(|other| *other != label)));
    let on_input = move |typed: String| {
        let read = (!typed.trim().is_empty())
            .then(|| typed::read_keyed(&typed, Unit::NONE, Unit::NONE, crate::preferences::usual_mark()));
        let taken = read.transpose().ok().filter(|&value| number.set(&mut Settings::default(), value).is_some());
        text.set(typed);
        form.unreadable.update(|labels| {
            labels.retain(|other| *other != label);
            labels.extend(taken.is_none().then_some(label));
        });
        taken.inspect(|&value| form.write(label, &|settings| _ = number.set(settings, value)));
    };
    view! { <Group><TextBox label text on_input /></Group> }
}

#[component]
pub fn SheetFields(form: SettingsForm) -> impl IntoView {
    let stock = move || form.read(|settings| settings.stock.clone());
    view! {
        <Select label="Label stock" options=offers(STOCKS.iter().map(|stock| (stock.id, stock.name))) chosen=stock
            on_choose=move |id: String| form.write(&id, &|settings| settings.stock = id.clone()) />
        <When holds=move || stock() == "custom">
            <NumberSetting form number=Number::Width />
            <NumberSetting form number=Number::Height />
        </When>
        <NumberSetting form number=Number::NudgeRight />
        <NumberSetting form number=Number::NudgeDown />
        <NumberSetting form number=Number::Start />
    }
}

#[component]
fn Kind(form: SettingsForm) -> impl IntoView {
    let chosen = move || if form.read(|settings| settings.signs) { "signs" } else { "labels" }.to_owned();
    view! {
        <Group class="wide">
            <Segmented legend="What to print" options=offers([("labels", "Equipment labels"), ("signs", "Boundary signs")]) chosen
                on_choose=move |key: String| form.write(&key, &|settings| settings.signs = key == "signs") />
        </Group>
    }
}

#[component]
pub fn Distances(form: SettingsForm) -> impl IntoView {
    const ALL: [Units; 7] =
        [Units::Feet, Units::Metres, Units::FeetMetres, Units::MetresFeet, Units::Us, Units::Metric, Units::Both];
    let name = |units| match units {
        Units::Feet => "Feet and inches",
        Units::Metres => "Metres",
        Units::FeetMetres => "Feet and inches, then metres",
        Units::MetresFeet => "Metres, then feet and inches",
        Units::Us => "Inches",
        Units::Metric => "Millimetres",
        Units::Both => "Millimetres, then inches",
    };
    let choose = move |key: String| {
        if let Some(units) = ALL.into_iter().find(|&units| name(units) == key) {
            form.write(&key, &|settings| settings.units = units);
        }
    };
    view! {
        <Select label="Distances" options=offers(ALL.map(|units| (name(units), name(units))))
            chosen=move || name(form.read(|settings| settings.units)).to_owned() on_choose=choose />
    }
}

#[component]
pub fn Languages(form: SettingsForm) -> impl IntoView {
    let first = move || form.read(|settings| settings.languages.first().cloned().unwrap_or_default());
    let second = move || form.read(|settings| settings.languages.get(1).cloned().unwrap_or_default());
    let set = move |codes: [String; 2]| {
        form.write(&codes.join(" "), &|settings| {
            settings.languages = codes.iter().filter(|code| !code.is_empty()).cloned().collect();
        });
    };
    view! {
        <Group>
            <Select label="Language" options=offers(LANGUAGES) chosen=first
                on_choose=move |code: String| set([code, untrack(second)]) />
        </Group>
        <Group>
            <Select label="Second language" options=offers(LANGUAGES.into_iter().chain([("", "None")])) chosen=second
                on_choose=move |code: String| set([untrack(first), code]) />
        </Group>
    }
}

#[component]
fn QrFields(form: SettingsForm) -> impl IntoView {
    let has_qr = move || form.read(|settings| settings.qr);
    view! {
        <Group class="wide">
            <Checkbox label="QR code to the equipment card" checked=has_qr
                on_change=move |on: bool| form.write(&on.to_string(), &|settings| settings.qr = on) />
        </Group>
        <When holds=has_qr>
            <StudyField document=form.document label="Address that the QR code opens, if not this page’s"
                kind=TextKind::Url read=|study| &study.labels.site_url write=|study, text| study.labels.site_url = text />
            <p class="hint wide">
                "On an iPad or iPhone a scanned code opens in Safari, not in the installed app. For use with no signal, "
                "give the app the study itself, or paste the code’s link into its Field page."
            </p>
        </When>
    }
}

#[component]
fn Wording(form: SettingsForm) -> impl IntoView {
    let languages = Memo::new(move |_| form.read(|settings| settings.languages.clone()));
    let phrases = move |language: String| {
        PHRASES.map(|(key, [english, ..])| view! { <Phrase form language=language.clone() key english /> })
    };
    view! {
        <Group class="wide"><Disclosure summary="Wording">
            <p class="hint">
                "The Spanish, French and German are model-made: have them checked. An empty box brings back the default."
            </p>
            <Group class="fields">{dynamic(move || languages.get().into_iter().flat_map(phrases).collect_view())}</Group>
        </Disclosure></Group>
    }
}

#[component]
fn Phrase(form: SettingsForm, language: String, key: &'static str, english: &'static str) -> impl IntoView {
    let text = RwSignal::new(form.read(|settings| settings.phrase_in(&language, key).to_owned()));
    let name = format!("{language}.{key}");
    let on_input = move |typed: String| {
        form.write(&name, &|settings| _ = settings.wording.insert(name.clone(), typed.clone()));
        text.set(typed);
    };
    view! { <TextBox label=format!("{} ({language})", english.split('.').next().unwrap_or_default()) text on_input /> }
}
