//! A lesson's experiment: its sliders, and what they move.

use arcstep_calc::Outcome;
use leptos::prelude::*;
use maud::Markup;

use super::experiments::Shown;
use super::lesson_texts::Bench;
use super::plant_exhibits::{PlantLab, PlantShown};
use crate::calc::case::{link, unconfirmed};
use crate::calc::display::Display;
use crate::calc::learn::marks::Marks;
use crate::calc::learn::plant::Challenge;
use crate::calc::learn::quiz::Quiz;
use crate::components::{LinkButton, Patched, When};
use crate::editor::Editor;
use crate::form::Slider;
use crate::pages::calculator::WhyNoResult;
use crate::preferences;

#[derive(Clone, Copy)]
enum Subject {
    Case(Editor),
    Plant(PlantLab),
}

#[derive(Clone, Copy)]
pub struct Lab {
    bench: &'static Bench,
    subject: Subject,
    /// Whether anything has been moved since the prediction.
    pub has_tried: RwSignal<bool>,
}

impl Lab {
    pub fn new(bench: &'static Bench, quiz: &'static Quiz, marks: RwSignal<Marks>) -> Self {
        let (subject, has_tried) = match bench {
            Bench::Case { case, .. } => (Subject::Case(Editor::new(case())), RwSignal::new(false)),
            Bench::Plant { .. } => (Subject::Plant(PlantLab::new()), RwSignal::new(false)),
        };
        let document = match subject {
            Subject::Case(editor) => editor.draft,
            Subject::Plant(lab) => lab.plant,
        };
        Effect::watch(move || document.track(), move |_, _, _| has_tried.set(true), false);
        if let (Subject::Plant(lab), Some(index)) = (subject, quiz.challenge()) {
            Effect::new(move || {
                if lab.calculated.with(|own| Challenge::mark(&own.read.model, &own.results).is_met()) {
                    marks.write().right(index);
                }
            });
        }
        Self { bench, subject, has_tried }
    }

    pub fn sliders(self) -> AnyView {
        match (self.bench, self.subject) {
            (Bench::Case { sliders, .. }, _) => {
                view! { {sliders.iter().map(|&slide| view! { <Slider slide /> }).collect_view()}<WhyNoResult /> }
                    .into_any()
            }
            (Bench::Plant { knobs, .. }, Subject::Plant(lab)) => {
                knobs.iter().map(|&knob| lab.slider(knob)).collect_view().into_any()
            }
            _ => ().into_any(),
        }
    }

    pub fn exhibit_count(self) -> usize {
        match self.bench {
            Bench::Case { exhibits, .. } => exhibits.len(),
            Bench::Plant { exhibits, .. } => exhibits.len(),
        }
    }

    pub fn exhibit(self, index: usize) -> AnyView {
        match (self.bench, self.subject) {
            (Bench::Case { exhibits, .. }, Subject::Case(editor)) => {
                view! { <When holds=editor.flag(|now| now.result.is_ok())><Shown exhibit=exhibits[index] /></When> }
                    .into_any()
            }
            (Bench::Plant { exhibits, .. }, Subject::Plant(lab)) => {
                view! { <PlantShown lab exhibit=exhibits[index] /> }.into_any()
            }
            _ => ().into_any(),
        }
    }

    /// A case's figures as `written`, which leaves out the warnings: those are for a real study.
    pub fn figures(self, written: fn(&Outcome, Display) -> Markup) -> Option<impl IntoView> {
        let (Subject::Case(editor), display) = (self.subject, preferences::display()) else { return None };
        Some(
            view! { <Patched markup=move || editor.calculation.get().outcome().map(|own| written(own, display.get())).unwrap_or_default() /> },
        )
    }

    pub fn to_the_calculator(self) -> Option<impl IntoView> {
        let Subject::Case(editor) = self.subject else { return None };
        let href = move || link::url("", &unconfirmed::marked(editor.draft.get())).unwrap_or_default();
        Some(view! { <LinkButton label="Open in the calculator" class="plain" href /> })
    }
}
