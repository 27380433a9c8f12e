package org.apipilot.demo;

import static org.apipilot.demo.EvaluationResource.code;
import static org.apipilot.demo.EvaluationResource.number;
import static org.apipilot.demo.EvaluationResource.takes;
import static org.apipilot.demo.EvaluationResource.text;

import java.util.List;

/**
 * The bundled cases. Each dependency can be told from the document by a reader who knows the subject, and few by
 * comparing names. Each API also has inputs that only look like references.
 */
final class EvaluationApis {
    private EvaluationApis() {}

    static EvaluationApi clinic() {
        return new EvaluationApi(
                "clinic",
                "synonyms and roles",
                new EvaluationResource(
                        "physicians",
                        List.of(
                                code("id", ""),
                                code("licence", "Issued by the medical board."),
                                code("pager", ""),
                                code("specialty", "")),
                        takes("id", "physicians.id", ""),
                        List.of()),
                new EvaluationResource(
                        "wards",
                        List.of(
                                number("id", ""),
                                code("door_sign", "The short label shown at the entrance."),
                                number("beds", ""),
                                code("phone", "")),
                        takes("label", "wards.door_sign", "As written where one walks in."),
                        List.of()),
                new EvaluationResource(
                        "medicines",
                        List.of(
                                code("id", ""),
                                code("atc", "Anatomical Therapeutic Chemical class."),
                                code("gtin", "Global Trade Item Number."),
                                code("brand", "")),
                        takes("barcode", "medicines.gtin", "As scanned from the package."),
                        List.of()),
                new EvaluationResource(
                        "patients",
                        List.of(number("id", ""), code("mrn", "Medical record number."), code("portal_login", "")),
                        takes("id", "patients.id", ""),
                        List.of(
                                text("family_name", ""),
                                text(
                                        "insurer_id",
                                        "As printed on the insurance card. Kept for billing, and not checked."))),
                new EvaluationResource(
                        "admissions",
                        List.of(
                                code("id", ""),
                                code("wristband", "Printed and worn for the length of the stay."),
                                code("invoice", "")),
                        takes("id", "admissions.id", ""),
                        List.of(
                                takes("chart", "patients.mrn", "The number on the file of the person taken in."),
                                takes("attending", "physicians.id", "The doctor in charge."),
                                takes("unit", "wards.id", "Where the person will lie."),
                                text("complaint", "In the person's own words."))),
                new EvaluationResource(
                        "prescriptions",
                        List.of(code("id", ""), code("pickup_slip", "Handed in at the pharmacy counter.")),
                        takes("voucher", "prescriptions.pickup_slip", "What the customer shows to collect the drugs."),
                        List.of(
                                takes(
                                        "signed_by",
                                        "physicians.licence",
                                        "The prescriber's registration with the regulator."),
                                takes(
                                        "substance",
                                        "medicines.atc",
                                        "The WHO classification of the drug, whoever makes it."),
                                takes("bracelet", "admissions.wristband", "Scanned from the arm at the bedside."),
                                text("request_id", "Any text of the caller's, for its own logs."))));
    }

    static EvaluationApi freight() {
        return new EvaluationApi(
                "freight",
                "jargon, and names that mislead",
                new EvaluationResource(
                        "ports",
                        List.of(code("id", ""), code("locode", "UN/LOCODE."), code("name", ""), code("timezone", "")),
                        takes("port_id", "ports.locode", "The five-letter United Nations location, not our own key."),
                        List.of()),
                new EvaluationResource(
                        "carriers",
                        List.of(code("id", ""), code("scac", ""), code("vat", ""), code("name", "")),
                        takes("id", "carriers.id", ""),
                        List.of()),
                new EvaluationResource(
                        "vessels",
                        List.of(
                                number("id", ""),
                                number("imo", "Stays with the hull for life."),
                                number("mmsi", "Changes with the flag."),
                                code("call_sign", "")),
                        takes("transponder", "vessels.mmsi", "The nine digits that the ship broadcasts over AIS."),
                        List.of()),
                new EvaluationResource(
                        "voyages",
                        List.of(
                                code("id", ""),
                                code("rotation", "Assigned by customs to this sailing."),
                                code("service_loop", "")),
                        takes("id", "voyages.id", ""),
                        List.of(
                                takes("vessel_id", "vessels.imo", "The International Maritime Organization's number."),
                                takes(
                                        "pol",
                                        "ports.locode",
                                        "Where the cargo is loaded, as the United Nations abbreviate it."),
                                takes("operator", "carriers.scac", "Standard Carrier Alpha Code."),
                                text("port_note", "Free remarks for the agent."))),
                new EvaluationResource(
                        "bookings",
                        List.of(code("id", ""), code("bl", "Bill of lading."), code("quote", "")),
                        takes("booking_id", "bookings.bl", "The number of the document of title to the goods."),
                        List.of(
                                takes("trip", "voyages.id", "The sailing to ship on, by our own key."),
                                takes("pod", "ports.id", "Where the cargo is discharged, by our own key."),
                                text(
                                        "carrier_id",
                                        "The shipper's own name for its haulier. It is only printed on the label."))),
                new EvaluationResource(
                        "declarations",
                        List.of(code("id", ""), code("mrn", "Movement reference number.")),
                        takes("id", "declarations.id", ""),
                        List.of(
                                takes(
                                        "voyage_id",
                                        "voyages.rotation",
                                        "The number under which the border authority knows the sailing."),
                                takes("transport_document", "bookings.bl", ""),
                                text("order_id", "The importer's purchase order, from its own system."))));
    }

    static EvaluationApi school() {
        return new EvaluationApi(
                "school",
                "German names and descriptions",
                new EvaluationResource(
                        "lehrer",
                        List.of(
                                number("personalnummer", ""),
                                code("kuerzel", "Drei Buchstaben, wie im Stundenplan."),
                                code("nachname", ""),
                                number("deputat", "Wochenstunden.")),
                        takes("nr", "lehrer.personalnummer", ""),
                        List.of()),
                new EvaluationResource(
                        "raeume",
                        List.of(
                                code("tuerschild", ""),
                                code("schluessel", "Die Prägung auf dem Türschlüssel."),
                                number("plaetze", "")),
                        takes("zimmer", "raeume.tuerschild", "Was neben dem Eingang steht."),
                        List.of()),
                new EvaluationResource(
                        "buecher",
                        List.of(code("isbn", ""), code("signatur", "Der Standort im Regal."), code("titel", "")),
                        takes("ausgabe", "buecher.isbn", "Die internationale Standardbuchnummer."),
                        List.of()),
                new EvaluationResource(
                        "schueler",
                        List.of(
                                number("matrikel", ""),
                                code("leseausweis", "Die Karte für die Bibliothek."),
                                code("spind", "")),
                        takes("kind", "schueler.matrikel", "Die Nummer der Einschreibung."),
                        List.of(
                                text("vorname", ""),
                                text("vorschule_id", "Freie Angabe der Eltern, wird nicht geprüft."))),
                new EvaluationResource(
                        "kurse",
                        List.of(
                                code("kennung", "Identifiziert den Kurs."),
                                code("einladung", "Das Codewort, mit dem man beitritt.")),
                        takes("veranstaltung", "kurse.kennung", ""),
                        List.of(
                                takes("dozent", "lehrer.kuerzel", "Die abgekürzten Initialen der Lehrkraft."),
                                takes("ort", "raeume.tuerschild", "Wo der Unterricht stattfindet."),
                                text("thema", ""))),
                new EvaluationResource(
                        "anmeldungen",
                        List.of(code("beleg", "Die Nummer der Bestätigung."), code("sitzplatz", "")),
                        takes("quittung", "anmeldungen.beleg", ""),
                        List.of(
                                takes("teilnehmer", "schueler.matrikel", "Wer den Kurs besucht."),
                                takes(
                                        "losung",
                                        "kurse.einladung",
                                        "Von der Lehrkraft mitgeteilt, um Zugang zu erhalten."))),
                new EvaluationResource(
                        "ausleihen",
                        List.of(code("vorgang", "Identifiziert die Ausleihe."), code("mahnstufe", "")),
                        takes("nummer", "ausleihen.vorgang", ""),
                        List.of(
                                takes("entleiher", "schueler.leseausweis", "An der Theke der Bücherei vorgezeigt."),
                                takes(
                                        "exemplar",
                                        "buecher.signatur",
                                        "Vom Etikett auf dem Rücken, das sagt, wo der Band steht."),
                                text("notiz", ""))));
    }
}
