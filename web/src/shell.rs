//! The frame around every page: navigation, units, offline state and the notice.

use leptos::prelude::*;
use wasm_bindgen::prelude::*;

use crate::components::{Reader, button, dynamic, paragraph, segmented, when};
use crate::pages::calculator::calculator;
use crate::route::Route;
use crate::{host, preferences};

const PAGES: [(&str, &str); 5] = [
    ("calculator", "Calculator"),
    ("compare", "Compare"),
    ("study", "Study"),
    ("labels", "Labels"),
    ("learn", "Learn"),
];

pub fn start_app() {
    host::report_panics();
    preferences::restore();
    mount_to_body(shell);
}

fn shell() -> AnyView {
    preferences::provide_display();
    let route = Route::signal();
    let (offline, offline_fault) = (RwSignal::new(String::new()), RwSignal::new(String::new()));
    let update_waits = RwSignal::new(false);
    let report = move |state, fault, update: Option<bool>| {
        update_waits.set(update == Some(true));
        offline.set(state);
        offline_fault.set(fault);
    };
    host::watch_offline(Closure::<dyn Fn(String, String, Option<bool>)>::new(report).into_js_value());
    let offline_fault = Memo::new(move |_| offline_fault.get());

    let page = move || {
        let route = route.get();
        let name = PAGES.iter().find(|page| page.0 == route.page).map_or("ArcStep", |page| page.1);
        document().set_title(&format!("{name} · ArcStep arc-flash calculator"));
        if route.page == "calculator" {
            return untrack(|| calculator(&route));
        }
        host::load_pages();
        ().into_any()
    };
    Effect::new(move |before: Option<(String, String)>| {
        let now = route.with(|route| (route.page.clone(), route.section.clone()));
        if before.is_some_and(|before| before != now) {
            window().scroll_to_with_x_and_y(0.0, 0.0);
        }
        now
    });
    let link = move |(page, name): (&'static str, &'static str)| {
        let current = move || route.with(|route| route.page == page).then_some("page");
        view! { <a href=format!("#/{page}") aria-current=current>{name}</a> }
    };
    view! {
        <header class="top">
            <a class="brand" href="#/calculator">"Arc"<b>"Step"</b></a>
            <nav aria-label="Pages">{PAGES.map(link)}</nav>
            <div class="units">
                {preference("Length units", "length", &[("", "Metric"), ("us", "US")])}
                {preference("Energy units", "energy", &[("", "cal/cm²"), ("joules", "J/cm²")])}
            </div>
        </header>
        <main>
            <div id="alerts"></div>
            <div role="status">
                {dynamic(move || Some(offline_fault.get()).filter(|fault| !fault.is_empty()).map(|fault| paragraph("notice hazard on-screen", &fault)).into_any())}
            </div>
            {when(Memo::new(move |_| update_waits.get()), || view! {
                <p class="notice" role="status">
                    "A new version of ArcStep is ready. " {button("Update now", "", host::apply_update)}
                </p>
            }.into_any())}
            {dynamic(page)}
            <div id="pages"></div>
        </main>
        {footer(offline)}
    }
    .into_any()
}

fn preference(legend: &'static str, name: &'static str, options: &[(&'static str, &'static str)]) -> AnyView {
    let chosen = RwSignal::new(preferences::get(name));
    segmented(legend, options.to_vec(), Reader::new(move || chosen.get()), move |key| {
        chosen.set(key.to_owned());
        preferences::set(name, key);
    })
}

fn footer(offline: RwSignal<String>) -> AnyView {
    let status = move || match offline.get().as_str() {
        "ready" => "Ready for offline use.",

        "installing" => "Saving for offline use…",
        "file" => "Single-file edition: it needs no network.",
        "unavailable" => "Not saved for offline use in this browser.",
        _ => "",
    };
    view! {
        <footer class="bottom">
            <p>
                <strong>"These results support a qualified person’s study and do not replace it. "</strong>
                "ArcStep is not approved by IEEE or NFPA. Nothing that you enter leaves this device."
            </p>
            <div class="row">
                <span>{format!("ArcStep {}", host::VERSION)}</span>
                <span role="status" prop:textContent=status></span>
                <a href="#/check">"Check this copy"</a>
                <a href="arcstep.html" download="arcstep.html" hidden=move || offline.get() == "file">"Download as one file"</a>
                {preference("Theme", "theme", &[("", "Auto"), ("light", "Light"), ("dark", "Dark")])}
            </div>
        </footer>
    }
    .into_any()
}
