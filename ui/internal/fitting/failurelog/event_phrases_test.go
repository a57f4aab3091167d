package failurelog

import (
	"strings"
	"testing"
)

func TestWhatAPhraseSays(t *testing.T) {
	for want, phrases := range map[eventKind]string{
		failure: "bearing seized|failed while running|Replaced failed pump|n.i.O.|HS|a guasto|Storing|No " +
			"programado|not planned|unscheduled removal",
		running: "Still running|Not failed yet|no leak to date|still running, some noise|no sign of failure|sin " +
			"avería|i.O.|läuft noch|in bedrijf|kein Ausfall",
		serviced: "Planned bearing change|Time expired|4000 hr service|Préventif " +
			"systématique|Oportunidade|vorbeugend getauscht|" +
			"planned change, no fault found",
		unknown: "Wear|Spalling|not in service|nicht in Betrieb|planned change, found cracked|Pump 2|" +
			"leak, pump still running|crack inspection|dry running|replaced, now running OK|läuft nicht|back in " +
			"service|",
	} {
		for phrase := range strings.SplitSeq(phrases, "|") {
			if got := kindOfPhrase(phrase); got != want {
				t.Errorf("%q is %q, want %q", phrase, got, want)
			}
		}
	}
}
