//! The form for how labels are made.

use leptos::prelude::*;

use crate::calc::digits::plain;
use crate::calc::label::{LANGUAGES, PHRASES, STOCKS, Settings, Units};
use crate::calc::typed;
use crate::calc::units::Unit;
use crate::components::{Reader, checkbox, disclosure, dynamic, group, owned, paragraph, select, text_box, when};
use crate::form::part;
use crate::pages::study::Document;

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
        self.document.type_in(field, &|study| change(&mut study.labels));
    }

    /// `write` says whether it could take the value.
    fn number(
        self,
        label: &'static str,
        read: fn(&Settings) -> Option<f64>,
        write: fn(&mut Settings, Option<f64>) -> Option<()>,
    ) -> AnyView {
        let text = RwSignal::new(self.read(read).map(plain).unwrap_or_default());
        on_cleanup(move || _ = self.unreadable.try_update(|labels| labels.retain(|other| *other != label)));
        let field = text_box(label, "text", Reader::new(move || text.get()), move |typed| {
            text.set(typed.to_owned());
            let value = (!typed.trim().is_empty())
                .then(|| typed::read(typed, Some(Unit::NONE), Unit::NONE, None))
                .transpose()
                .ok();
            let taken = value.filter(|&value| write(&mut untrack(|| self.read(Clone::clone)), value).is_some());
            self.unreadable.update(|labels| {
                labels.retain(|other| *other != label);
                labels.extend(taken.is_none().then_some(label));
            });
            taken.inspect(|&value| self.write(label, &|settings| _ = write(settings, value)));
        });
        group("", vec![field])
    }

    fn language(self, label: &str, index: usize) -> AnyView {
        let options = owned(LANGUAGES.into_iter().chain((index == 1).then_some(("", "None"))).collect());
        let chosen =
            Reader::new(move || self.read(|settings| settings.languages.get(index).cloned().unwrap_or_default()));
        select(label, "", options, chosen, move |code| {
            self.write(&format!("language {index} {code}"), &|settings| {
                settings.languages.resize(2, String::new());
                settings.languages[index] = code.to_owned();
                settings.languages.retain(|code| !code.is_empty());
            });
        })
    }

    fn wording(self) -> AnyView {
        let languages = Memo::new(move |_| self.read(|settings| settings.languages.clone()));
        let phrase = move |language: &str, (key, texts): (&'static str, [&str; 3])| {
            let name = format!("{language}.{key}");
            let text = RwSignal::new(untrack(|| self.read(|settings| settings.phrase_in(language, key).to_owned())));
            text_box(
                &format!("{} ({language})", texts[0].split('.').next().unwrap_or_default()),
                "text",
                Reader::new(move || text.get()),
                move |typed| {
                    text.set(typed.to_owned());
                    self.write(&name, &|settings| _ = settings.wording.insert(name.clone(), typed.to_owned()));
                },
            )
        };
        let fields = dynamic(move || {
            group(
                "fields",
                languages.get().iter().flat_map(|language| PHRASES.map(|one| phrase(language, one))).collect(),
            )
        });
        let note = paragraph(
            "hint",
            "The Spanish and French are model-made: have them checked. An empty box brings back the default.",
        );
        group("wide", vec![disclosure("Wording", false, vec![note, fields])])
    }

    pub fn parts(self) -> Vec<AnyView> {
        let stocks = owned(STOCKS.iter().map(|stock| (stock.id, stock.name)).collect());
        let stock = Reader::new(move || self.read(|settings| settings.stock.clone()));
        let size = when(Memo::new(move |_| self.read(|settings| settings.stock == "custom")), move || {
            let width = self.number(
                "Label width (mm)",
                |s| Some(s.custom_mm[0]),
                |s, value| value.map(|mm| s.custom_mm[0] = mm),
            );
            (
                width,
                self.number(
                    "Label height (mm)",
                    |s| Some(s.custom_mm[1]),
                    |s, value| value.map(|mm| s.custom_mm[1] = mm),
                ),
            )
                .into_any()
        });
        let sheet = vec![
            select("Label stock", "Choose…", stocks, stock, move |id| {
                self.write(id, &|settings| settings.stock = id.to_owned())
            }),
            size,
            self.number("Nudge right (mm)", |s| Some(s.nudge_mm[0]), |s, value| value.map(|mm| s.nudge_mm[0] = mm)),
            self.number("Nudge down (mm)", |s| Some(s.nudge_mm[1]), |s, value| value.map(|mm| s.nudge_mm[1] = mm)),
            self.number(
                "First free label",
                |s| Some(s.start as f64),
                |s, value| value.filter(|start| start.fract() == 0.0).map(|start| s.start = start as usize),
            ),
        ];

        const UNITS: [(Units, &str); 3] =
            [(Units::Both, "Metric and US"), (Units::Metric, "Metric"), (Units::Us, "US")];
        let units = Reader::new(move || {
            self.read(|settings| UNITS.iter().find(|entry| entry.0 == settings.units))
                .map_or("", |entry| entry.1)
                .into()
        });
        let has_qr = Memo::new(move |_| self.read(|settings| settings.qr));
        let danger = self.number(
            "DANGER above (cal/cm²)",
            |s| s.danger_above_cal_cm2,
            |s, value| {
                s.danger_above_cal_cm2 = value;
                Some(())
            },
        );
        let content = vec![
            select("Distances", "", owned(UNITS.map(|entry| (entry.1, entry.1)).into()), units, move |name| {
                UNITS
                    .iter()
                    .filter(|entry| entry.1 == name)
                    .for_each(|entry| self.write(name, &|settings| settings.units = entry.0));
            }),
            group("", vec![self.language("Language", 0)]),
            group("", vec![self.language("Second language", 1)]),
            group(
                "wide",
                vec![
                    danger,
                    paragraph("hint", "Empty gives WARNING throughout. No code sets a threshold; 40 is a custom."),
                ],
            ),
            group(
                "wide",
                vec![checkbox("QR code to the steps", Reader::new(move || has_qr.get()), move |on| {
                    self.write(&on.to_string(), &|settings| settings.qr = on)
                })],
            ),
            when(has_qr, move || {
                self.document.text_field(
                    "Address that the QR code opens, if not this page’s",
                    "url",
                    |study| &study.labels.site_url,
                    |study, text| study.labels.site_url = text,
                )
            }),
            self.wording(),
        ];
        vec![part("Sheet", sheet), part("Content", content)]
    }
}
