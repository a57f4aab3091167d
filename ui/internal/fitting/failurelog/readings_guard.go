package failurelog

import (
	"fmt"
	"slices"
	"strings"

	"overhaul/model/sheet"
)

// gaugeWords are the words, folded, of headings and units that name what a gauge measures.
var gaugeWords = strings.Fields("vibration vibracao vibracion schwingung vib rms velocity acceleration mm/s " +
	"temperature temperatura temperatur temp pressure pressao presion druck thickness espessura espesor " +
	"wear desgaste verschleiss crack ppm reading leitura lectura measurement medicao messwert")

// askIfReadings stops a log of dated readings from being fitted as one failure on each date.
func (r *reader) askIfReadings() {
	dateAt := r.Locate(dateRole)
	if dateAt < 0 || r.Mentions(dateAt, "failure", "removal", "replace") || r.has(installedRole) || r.has(modeRole) {
		return
	}
	for _, at := range r.Untaken() {
		if r.namesGauge(at) && r.Holds(at, sheet.Amounts) {
			const text = "%s looks like readings, and no column says that anything failed. To learn when to act, " +
				"run 'overhaul forecast FILE --alarm VALUE'. If each row is a failure, add '--column event='."
			r.Ask(sheet.Question{Text: fmt.Sprintf(text, r.Heading(at))})
			return
		}
	}
}

func (r *reader) namesGauge(at int) bool {
	words := strings.Fields(sheet.Fold(r.Header()[at]) + " " + strings.ToLower(r.Unit(at)))
	return slices.ContainsFunc(words, func(word string) bool { return slices.Contains(gaugeWords, word) })
}
