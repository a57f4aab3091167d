package fitting

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"overhaul/engine/fit"
	"overhaul/model"
	"overhaul/ui/internal/report"
)

const boundsMethod = "likelihood ratio"

var modelNames = map[string]string{
	model.LogLogistic: "Log-logistic", fit.PowerLaw: "Power law", fit.Kijima1: "Kijima I", fit.Kijima2: "Kijima II",
}

func modelName(key string) string { return cmp.Or(modelNames[key], strings.ToUpper(key[:1])+key[1:]) }

// fitted is what the reports of lives and of histories share.
type fitted struct {
	fit.Ranking
	best     *fit.Estimate
	source   string
	units    report.Units
	failures float64
}

func newFitted(ranking fit.Ranking, source string, o Options) fitted {
	best := max(0, slices.IndexFunc(ranking.Estimates, func(e *fit.Estimate) bool { return e.Model == o.Prefer }))
	return fitted{Ranking: ranking, best: ranking.Estimates[best], source: source, units: report.Units{Units: model.Units{Time: o.Unit}}}
}

// wear is what a Weibull shape says of the hazard.
type wear string

const (
	wearsOut wear = "wears out"
	unproven wear = "unproven"
	improves wear = "improves"
)

func wearOf(shape fit.Parameter) wear {
	switch {
	case shape.Low > 1:
		return wearsOut
	case shape.High < 1:
		return improves
	}
	return unproven
}

// thin is the count of failures under which a fit is called thin.
const thin = 10

// cautions returns the warnings that any fit may earn.
func (f fitted) cautions(shape fit.Parameter) (warnings []string) {
	switch bounds := "shape " + report.Digits(shape.Value, 3) + ", 95% bounds " + between(shape, threeDigits); {
	case shape.Name == "":
	case wearOf(shape) == improves:
		warnings = append(warnings, "No wear-out: the hazard falls with age ("+bounds+"), so PM cannot pay. Look for faults of making or fitting.")
	case wearOf(shape) == unproven:
		warnings = append(warnings, "The records do not show wear-out ("+bounds+"). Without it PM cannot pay.")
	}
	if f.failures < thin {
		warnings = append(warnings, fmt.Sprintf("The data are thin: with only %s the fit is rough, and even its bounds are too narrow.", count(f.failures, "failure")))
	}
	return warnings
}

func count(n float64, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return report.Fixed(n, 0) + " " + noun + "s"
}

func threeDigits(x float64) string { return report.Digits(x, 3) }

// between writes a parameter's bounds.
func between(p fit.Parameter, format func(float64) string) string {
	switch low, high := !math.IsInf(p.Low, 0), !math.IsInf(p.High, 0); {
	case low && high:
		return format(p.Low) + " to " + format(p.High)
	case low:
		return format(p.Low) + " or more"
	case high:
		return "up to " + format(p.High)
	}
	return "none"
}

// span writes an age, bare if the table names no unit.
func (f fitted) span(t float64) string {
	if f.units.Time == "" {
		return report.Short(t)
	}
	return f.units.Span(t)
}

func (f fitted) ageAxis() report.Axis {
	if f.units.Time == "" {
		return report.Axis{Name: "Age", Zero: true}
	}
	return report.Axis{Name: "Age, " + f.units.Times(), Zero: true}
}

// label names a parameter as a scenario's form does, with its unit.
func (f fitted) label(name string) string {
	for _, field := range f.best.Life.Fields("life.") {
		if label := report.InputName(field); field.Key == "life."+name {
			if field.Unit == model.Time {
				return f.timed(label)
			}
			return label
		}
	}
	return map[string]string{fit.RepairFactor: "Age kept by a repair", fit.PMFactor: "Age kept by a PM",
		"b10": f.timed("B10 life"), "median": f.timed("Median life")}[name]
}

func (f fitted) timed(label string) string {
	if f.units.Time == "" {
		return label
	}
	return label + ", " + f.units.Times()
}

func spell(e *fit.Estimate) string {
	var parts []string
	for _, p := range e.Parameters {
		name := cmp.Or(map[string]string{fit.RepairFactor: "repair", fit.PMFactor: "PM"}[p.Name], p.Name)
		parts = append(parts, name+" "+threeDigits(p.Value))
	}
	return strings.Join(parts, ", ")
}

func (f fitted) parameters() report.Panel {
	var rows []report.Row
	for _, p := range slices.Concat(f.best.Parameters, []fit.Parameter{f.best.B10, f.best.Median}) {
		if p.Name != "" {
			rows = append(rows, report.Row{Cells: []string{f.label(p.Name), report.Number(p.Value), between(p, report.Number)}})
		}
	}
	return report.Panel{Title: modelName(f.best.Model) + " fit",
		Block:   report.NewTable([]report.Column{{Left: true}, {Name: "Estimate"}, {Name: "95% bounds"}}, rows),
		Caption: "Log-likelihood " + report.Fixed(f.best.LogLikelihood, 3) + " at its maximum. Bounds by " + boundsMethod + "."}
}

// ModelKey is the key of the setting that a row of the ranking offers: its value is for Options.Prefer.
const ModelKey = "model"

func (f fitted) ranking() report.Panel {
	var rows []report.Row
	for _, e := range f.Estimates {
		rows = append(rows, report.Row{Main: e == f.best,
			Cells: []string{modelName(e.Model), report.Fixed(e.AICc, 1), report.Fixed(e.AICc-f.Estimates[0].AICc, 1), report.Fixed(e.LogLikelihood, 2), spell(e)},
			Reading: report.Reading{Text: modelName(e.Model) + ": " + spell(e), Verb: "use this model",
				Set: []model.Setting{{Key: ModelKey, Value: model.Text(e.Model)}}}})
	}
	caption := "Lower is better. The records hardly tell apart models within 2 of the best."
	if math.IsInf(f.Estimates[0].AICc, 1) {
		caption = "The records are too few for AICc, so the order is by AIC, and says little."
	}
	for _, r := range f.Refusals { // a small pane cuts the caption, so the cursor gives each cause too
		rows = append(rows, report.Row{Cells: []string{modelName(r.Model), "", "", "", "no fit"}, Reading: report.Reading{Text: "No fit: " + r.Cause + "."}})
		caption += " " + modelName(r.Model) + " has no fit: " + r.Cause + "."
	}
	columns := []report.Column{{Name: "Model", Left: true}, {Name: "AICc"}, {Name: "Behind"}, {Name: "ln L"}, {Name: "Parameters", Left: true}}
	return report.Panel{Title: "Models, best first", Block: report.NewTable(columns, rows), Caption: caption}
}

// tables returns the views of the parameters and, if there was a choice, of the ranking.
func (f fitted) tables() []*report.View {
	views := []*report.View{report.NewView("Bounds", f.parameters)}
	if len(f.Estimates)+len(f.Refusals) > 1 {
		views = append(views, report.NewView("Models", f.ranking))
	}
	return views
}
