package heading

import (
	"strings"
	"testing"
)

func TestTerms(t *testing.T) {
	for heading, want := range map[string]string{
		"machineID":             "asset id",
		"ID_Equipamento":        "id asset",
		"BscStartDate":          "basic start date",
		"WOStartDate":           "order start date",
		"ACTFINISH":             "actual end",
		"ACTTOTALCOST":          "actual total cost",
		"OriginalShorttext":     "description",
		"Auftragsart":           "order type",
		"Eckstarttermin":        "basic start date",
		"Störungsbeginn":        "failure start",
		"Betriebsstunden":       "running hour",
		"Fecha de avería":       "date failure",
		"Date de début réelle":  "date start actual",
		"Nº da OS":              "count order",
		"Malfunct. start":       "failure start",
		"Total actual costs":    "total actual cost",
		"EQUNR":                 "asset number",
		"Width":                 "?",
		"Manager":               "?",
		strings.Repeat("a", 99): "?",
	} {
		if got := strings.Join(Terms(heading), " "); got != want {
			t.Errorf("%s: got %q, want %q", heading, got, want)
		}
	}
}

func TestNoWordHasTwoTerms(t *testing.T) {
	seen := map[string]string{}
	for word := range strings.FieldsSeq(fillers) {
		seen[word] = "a filler"
	}
	for term, words := range dictionary {
		for word := range strings.FieldsSeq(term + " " + words) {
			if other, twice := seen[word]; twice {
				t.Errorf("%q is both %s and %s", word, other, term)
			}
			seen[word] = term
		}
	}
}
