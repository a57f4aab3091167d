package records

import (
	"slices"
	"strings"
	"sync"

	"overhaul/model"
	"overhaul/model/sheet"
)

// The words of a description are folded, and in English, Spanish, Portuguese, French, German, Italian and Dutch.
// One that ends in * stands for every word that starts so, and one that starts with * for any that holds the rest.
const (
	careWords = `greas* regreas* lube lubing lubric* relubric* oiling clean* wash* topup tighten* inspect* check*
		engras* reengras* limpi* lavado inspecc* chequeo lubrif* relubrif* engrax* limpez* limpar lavagem inspec*
		verific* graiss* regraiss* huilage nettoy* lavage appoint vidange controle* verifier
		*schmier* fetten *abfett* *nachfett* *reinig* *nachfull* *inspekt* *kontroll* *prufung ingrass* puliz*
		lavaggio rabbocc* ispezion* controllo *smeren *smeer* smering invetten schoonma* bijvul*`
	renewalWords = `replac* chang* exchang* renew* overhaul* rebuil* refurb* recondition* repair* rewind* swap* new
		install* cambi* reempla* sustitu* nuev* repar* revis* troc* substitu* nov* reforma* rempla* echang* neuf
		neuve nouve* *wechsel* *tausch* *erneuer* *ersetz* *ersatz* *uberhol* *instandsetz* neu neue* sostitu*
		nuov* ripar* *vervang* *wissel* *vernieuw* nieuw*`
)

// carePhrases name routine care in several words, some of which would name a renewal by themselves.
var carePhrases = strings.Split("top up,topping up,top off,oil level,oil change,change oil,change the oil,"+
	"cambio de aceite,nivel de aceite,relleno de aceite,troca de oleo,nivel de oleo,completar oleo,niveau d huile,"+
	"olwechsel,oelwechsel,olstand,cambio olio,livello olio,olie verversen,oliewissel,oliepeil", ",")

// leastCare returns the narrowest RoutineCare that covers a PM with a description.
func leastCare(description string) model.RoutineCare {
	text := " " + sheet.Fold(description) + " "
	for _, phrase := range carePhrases {
		if strings.Contains(text, phrase) {
			text = strings.ReplaceAll(text, " "+phrase+" ", " lube ")
		}
	}
	holds := func(pattern string) bool { return strings.Contains(text, pattern) }
	switch {
	case slices.ContainsFunc(renewalPatterns(), holds):
		return model.AllCare
	case slices.ContainsFunc(carePatterns(), holds):
		return model.DescribedCare
	}
	return model.MostCare
}

var (
	carePatterns    = sync.OnceValue(func() []string { return patternsOf(careWords) })
	renewalPatterns = sync.OnceValue(func() []string { return patternsOf(renewalWords) })
)

// patternsOf returns what to look for in a folded text with a space at each end.
func patternsOf(words string) (patterns []string) {
	for word := range strings.FieldsSeq(words) {
		patterns = append(patterns, strings.TrimSuffix(strings.TrimPrefix(" "+word+" ", " *"), "* "))
	}
	return patterns
}

// Descriptions reads those of PMs, each only once. It is for one goroutine, and its zero value is ready for use.
type Descriptions struct{ read map[string]model.RoutineCare }

// LeastCare returns the narrowest RoutineCare that covers a PM.
func (d *Descriptions) LeastCare(pm *Order) model.RoutineCare {
	care, known := d.read[pm.Note]
	if known {
		return care
	}
	if d.read == nil {
		d.read = map[string]model.RoutineCare{}
	}
	d.read[pm.Note] = leastCare(pm.Note)
	return d.read[pm.Note]
}

// RoutineCareTest returns a test of whether an order is such routine care. The test is for one goroutine.
func RoutineCareTest(care model.RoutineCare) func(*Order) bool {
	var descriptions Descriptions
	return func(o *Order) bool {
		return o.Type == PM && care != model.NoRoutineCare && care.Covers(descriptions.LeastCare(o))
	}
}

// Without returns a copy of the asset that lacks some of its orders.
func (a *Asset) Without(unwanted func(*Order) bool) *Asset {
	copied := *a
	copied.Orders = slices.DeleteFunc(slices.Clone(a.Orders), func(o Order) bool { return unwanted(&o) })
	return &copied
}

// mayHaveRoutineCare is a quick test, which passes every asset whose scenario takes some PMs as routine care.
func (a *Asset) mayHaveRoutineCare() bool { return strings.Contains(a.Scenario, model.RoutineCareMark) }
