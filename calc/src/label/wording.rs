//! The phrases on a label. All but the English are model-made, and no translator has checked them.

use crate::study::Settings;

pub const LANGUAGES: [(&str, &str); 4] = [("en", "English"), ("es", "Spanish"), ("fr", "French"), ("de", "German")];

/// Each phrase's key, and its text in the order of [`LANGUAGES`].
#[rustfmt::skip]
pub const PHRASES: [(&str, [&str; 4]); 33] = [
    ("warning", ["WARNING", "ADVERTENCIA", "AVERTISSEMENT", "WARNUNG"]),
    ("danger", ["DANGER", "PELIGRO", "DANGER", "GEFAHR"]),
    ("hazard", ["Arc flash and shock hazard. Appropriate PPE required.", "Riesgo de arco y de choque eléctrico. Se requiere EPP adecuado.", "Risque d’arc et de choc électrique. EPI approprié requis.", "Gefahr durch Störlichtbogen und elektrischen Schlag. Geeignete PSA erforderlich."]),
    ("maintenance", ["ONLY WHILE MAINTENANCE MODE IS ON", "SOLO CON EL MODO DE MANTENIMIENTO ACTIVADO", "SEULEMENT SI LE MODE MAINTENANCE EST ACTIVÉ", "NUR BEI EINGESCHALTETEM WARTUNGSMODUS"]),
    ("otherwise", ["At all other times", "En cualquier otro momento", "En tout autre temps", "Zu jeder anderen Zeit"]),
    ("line_side", ["Line side, even in this mode", "Lado de línea, aun en este modo", "Côté ligne, même dans ce mode", "Einspeiseseite, auch in diesem Modus"]),
    ("over_duty", ["A device is rated below the fault current. The energy may be higher.", "Un dispositivo tiene poder de corte insuficiente. La energía puede ser mayor.", "Un appareil a un pouvoir de coupure insuffisant. L’énergie peut être plus élevée.", "Das Schaltvermögen eines Geräts ist zu gering. Die Energie kann höher sein."]),
    ("also", ["Also", "También", "Aussi", "Außerdem"]),
    ("at", ["at", "a", "à", "in"]),
    ("energy", ["Incident energy", "Energía incidente", "Énergie incidente", "Einwirkenergie"]),
    ("at_most", ["Incident energy, at most", "Energía incidente, como máximo", "Énergie incidente, au plus", "Einwirkenergie, höchstens"]),
    ("boundary", ["Arc-flash boundary", "Frontera de arco", "Périmètre d’éclat d’arc", "Lichtbogen-Schutzgrenze"]),
    ("distance", ["Working distance", "Distancia de trabajo", "Distance de travail", "Arbeitsabstand"]),
    ("rating", ["Minimum arc rating", "Resistencia mínima al arco", "Cote anti-arc minimale", "Mindestschutzwert"]),
    ("voltage", ["Nominal voltage", "Tensión nominal", "Tension nominale", "Nennspannung"]),
    ("shock_voltage", ["Shock voltage", "Tensión de choque", "Tension de choc", "Spannung für den Berührungsschutz"]),
    ("limited", ["Limited approach", "Aproximación limitada", "Accès limité", "Begrenzte Annäherung"]),
    ("restricted", ["Restricted approach", "Aproximación restringida", "Accès restreint", "Eingeschränkte Annäherung"]),
    ("gloves", ["Glove class", "Clase de guantes", "Classe de gants", "Handschuhklasse"]),
    ("avoid_contact", ["Avoid contact", "Evite el contacto", "Éviter le contact", "Nicht berühren"]),
    ("not_determined", ["Not determined", "Sin determinar", "Non déterminé", "Nicht ermittelt"]),
    ("device", ["Cleared by", "Despejado por", "Éliminé par", "Abgeschaltet durch"]),
    ("duration", ["Arc duration", "Duración del arco", "Durée de l’arc", "Lichtbogendauer"]),
    ("scenario", ["Worst case", "Peor caso", "Pire cas", "Ungünstigster Fall"]),
    ("method", ["Method", "Método", "Méthode", "Verfahren"]),
    ("not_calculated", ["Imported result, not calculated by ArcStep", "Resultado importado, no calculado por ArcStep", "Résultat importé, non calculé par ArcStep", "Importiertes Ergebnis, nicht von ArcStep berechnet"]),
    ("line", ["Line side", "Lado de línea", "Côté ligne", "Einspeiseseite"]),
    ("load", ["Load side", "Lado de carga", "Côté charge", "Lastseite"]),
    ("keep_out", ["Do not cross without arc-rated PPE while work is in progress.", "No cruce sin EPP para arco mientras se trabaja.", "Ne pas franchir sans EPI anti-arc pendant les travaux.", "Während der Arbeiten nicht ohne Lichtbogen-PSA überschreiten."]),
    ("category", ["PPE category", "Categoría de EPP", "Catégorie d’EPI", "PSA-Kategorie"]),
    ("nearest", ["Minimum working distance", "Distancia mínima de trabajo", "Distance de travail minimale", "Mindestarbeitsabstand"]),
    ("limits", ["Only within", "Solo hasta", "Seulement jusqu’à", "Nur bis"]),
    ("date", ["Assessed", "Evaluado", "Évalué le", "Bewertet am"]),
];

impl Settings {
    /// A phrase in one language: the user's own, unless that is empty.
    pub fn phrase_in(&self, language: &str, key: &str) -> &str {
        let own =
            self.wording.get(&format!("{language}.{key}")).map(String::as_str).filter(|text| !text.trim().is_empty());
        let column = LANGUAGES.iter().position(|&(code, _)| code == language).unwrap_or(0);
        own.or(PHRASES.iter().find_map(|(own, texts)| (*own == key).then_some(texts[column]))).unwrap_or_default()
    }

    /// A phrase in each of the label's languages.
    pub(super) fn phrase(&self, key: &str) -> String {
        let mut texts: Vec<&str> = self.languages.iter().map(|language| self.phrase_in(language, key)).collect();
        texts.dedup();
        texts.join(" / ")
    }

    #[cfg(feature = "pdf")]
    pub(super) fn check_wording(&self) -> Result<(), String> {
        let known = |language: &String| LANGUAGES.iter().any(|(code, _)| code == language);
        if !(1..=2).contains(&self.languages.len()) || !self.languages.iter().all(known) {
            return Err("Label language: give one or two of en, es, fr and de.".into());
        }
        match self.danger_above_cal_cm2 {
            Some(threshold) if !(0.0..).contains(&threshold) => Err("DANGER threshold: must be 0 or more.".into()),
            _ => Ok(()),
        }
    }
}
