package fitting

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"strings"

	"overhaul/engine/fit"
	"overhaul/model"
	"overhaul/model/distribution"
	"overhaul/ui/internal/report"
)

// FewFailures is the count of failures under which a report calls its fit rough.
const FewFailures = 10

// fitted is what the reports of lives and of histories share.
type fitted struct {
	fit.Ranking
	best   *fit.Estimate // the one that is shown
	shape  fit.Parameter // of a Weibull hazard, which judges wear; it has no Name if there is none
	source string
	units  report.Units
}

func newFitted(ctx context.Context, ranking fit.Ranking, source string, o Options) fitted {
	best := ranking.Choose(o.Prefer)
	return fitted{
		Ranking: ranking,
		best:    best,
		shape:   best.WeibullShape(ctx),
		source:  source,
		units:   report.Units{Units: model.Units{Time: o.Unit}},
	}
}

// only returns the one model that was asked for, or none for all of them.
func only(name, all string) []string {
	if name == "" || name == all {
		return nil
	}
	return []string{name}
}

// wonRanking reports whether the model that is shown beat some other.
func (f fitted) wonRanking() bool { return len(f.Estimates) > 1 && f.best == f.Estimates[0] }

// verdict is the first sentence of an answer. The caller words the two cases in which the records are clear.
func (f fitted) verdict(wearsOut, improves string) string {
	switch fit.WearOf(f.shape) {
	case fit.Improves:
		return improves
	case fit.WearUnproven:
		return "Wear-out is not proven."
	}
	if f.best.Failures < FewFailures {
		return "The few failures point to wear-out."
	}
	return wearsOut
}

// warnings returns those that any fit may earn.
func (f fitted) warnings() (warnings []string) {
	evidence := "shape " + threeDigits(f.shape.Value) + ", 95% bounds " + boundsText(f.shape, threeDigits)
	wear := fit.WearOf(f.shape)
	switch {
	case f.shape.Name == "":
	case wear == fit.Improves:
		warnings = append(warnings, "No wear-out: the hazard falls with age ("+evidence+"), so PM cannot pay. "+
			"Look for faults of making or fitting.")
	case wear == fit.WearUnproven:
		warnings = append(warnings, "The records do not show wear-out ("+evidence+"). Without it PM cannot pay.")
	}
	if f.best.Failures < FewFailures {
		warnings = append(warnings, fmt.Sprintf("The data are thin: with only %s the fit is rough, "+
			"and even its bounds are too narrow.", count(f.best.Failures, "failure")))
	}
	return warnings
}

var repairModelNames = map[string]string{fit.PowerLaw: "Power law", fit.Kijima1: "Kijima I", fit.Kijima2: "Kijima II"}

// modelName is what a report calls a distribution or a repair model.
func modelName(key string) string {
	family, _ := distribution.Lookup(key)
	return cmp.Or(family.Label, repairModelNames[key], key)
}

var shortFactorNames = map[string]string{fit.RepairFactor: "repair", fit.PMFactor: "PM"}

// parametersText writes an estimate's parameters on one line.
func parametersText(e *fit.Estimate) string {
	var parts []string
	for _, p := range e.Parameters {
		parts = append(parts, cmp.Or(shortFactorNames[p.Name], p.Name)+" "+threeDigits(p.Value))
	}
	return strings.Join(parts, ", ")
}

// boundsText writes a parameter's bounds, either of which may be open.
func boundsText(p fit.Parameter, format func(float64) string) string {
	hasLow := !math.IsInf(p.Low, 0)
	hasHigh := !math.IsInf(p.High, 0)
	switch {
	case hasLow && hasHigh:
		return format(p.Low) + " to " + format(p.High)
	case hasLow:
		return format(p.Low) + " or more"
	case hasHigh:
		return "up to " + format(p.High)
	}
	return "none"
}

// count is report.Count for a sum of weights, which may be too great for an int.
func count(n float64, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return report.Fixed(n, 0) + " " + noun + "s"
}

func threeDigits(x float64) string { return report.Digits(x, 3) }

// ageText writes an age, bare if the table names no unit.
func (f fitted) ageText(t float64) string {
	if f.units.Time == "" {
		return report.Short(t)
	}
	return f.units.Span(t)
}

// withTimeUnit adds the unit of time to a label, if the table names one.
func (f fitted) withTimeUnit(label string) string {
	if f.units.Time == "" {
		return label
	}
	return label + ", " + f.units.Times()
}
