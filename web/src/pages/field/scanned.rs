//! A label's link: pasted, opened in Safari on an iPad or an iPhone, or overtaken by the study on the device.

use leptos::prelude::*;

use super::card::hazard_in_words;
use super::card_link;
use crate::calc::label::Card;
use crate::components::{Alert, CopyLink, Group, LinkButton, Text, TextBox, TextKind, dynamic};
use crate::host::{self, OnIos};
use crate::pages::study::Library;
use crate::preferences;
use crate::route::{self, Route};

/// The card that a label's link leads to, on this copy of ArcStep, whichever site the link names.
fn card_in(link: &str) -> Result<String, String> {
    let unbroken: String = link.split_whitespace().collect();
    let route = Route::parse(unbroken.split_once('#').map_or("", |(_, fragment)| fragment));
    let case = route.get("case").ok_or("Label link: this is not the whole link of an ArcStep label. Copy it again.")?;
    let card = route.get("card");
    Card::from_query(card, case).map_err(|cause| format!("Label link: {cause}"))?;
    Ok(Route::parse("field").with("card", card.unwrap_or_default()).with("case", case).fragment())
}

#[component]
pub fn PastedLink() -> impl IntoView {
    let (typed, fault) = (RwSignal::new(String::new()), RwSignal::new(None));
    let take = move |text: String| {
        let found = (!text.trim().is_empty()).then(|| card_in(&text));
        typed.set(text);
        fault.set(found.clone().and_then(Result::err));
        found.and_then(Result::ok).inspect(|fragment| route::go(fragment));
    };
    view! {
        <h2>"From a label"</h2>
        <TextBox label="Paste a label’s link" kind=TextKind::Url text=typed on_input=take />
        <Alert message=fault />
        {host::on_ios().map(|_| view! {
            <p class="quiet">
                "On an iPad or iPhone a scanned label opens in Safari, not in the installed app, and Safari may need a signal. "
                "Scan it with the camera, touch and hold its link, copy it, and paste it here."
            </p>
        })}
    }
}

/// Under a card that a scan has opened.
#[component]
pub fn OpenedInSafari() -> impl IntoView {
    (host::on_ios() == Some(OnIos::Browser)).then(|| view! {
        <Group class="field-page on-screen"><Group class="notice">
            <p>
                "A scanned label opens in Safari, not in the installed app. Safari does not have the app’s studies, and forgets "
                "ArcStep after 7 days unused. To use the app, copy this link and paste it into its Field page."
            </p>
            <Group class="row"><CopyLink url=window().location().href().unwrap_or_default() /></Group>
        </Group></Group>
    })
}

/// A label holds its figures for good, and its study may have moved on.
#[component]
pub fn HigherInTheStudy(library: Library, scanned: Card) -> impl IntoView {
    let (document, display) = (library.document, preferences::display());
    dynamic(move || {
        let own = document.all().into_iter().find(|one| one.location.name == scanned.name)?;
        let now = Card::of(&own.location, &own.assessment, "").ok().filter(|now| now.exceeds(&scanned))?;
        let words = format!(
            "This label may be out of date. For “{}” the study on this device, “{}”, now gives {}. If that is this equipment, dress for it.",
            now.name,
            document.study.read().title(),
            hazard_in_words(&now.hazard, display.get())
        );
        Some(view! {
            <Group class="field-page"><div class="notice fault" role="alert">
                <Text tag="p" text=words />
                <Group class="row on-screen"><LinkButton label="Open the study’s card" href=card_link(&own.location) /></Group>
            </div></Group>
        })
    })
}
